//! Small files at the edges of the specification's text and of its ABNF.

use crate::printed;

/// `|` and line breaks part the cases. `⏎` is a line feed, and `␍`, `␉`, `␀` and `␡` are the
/// characters that they show.
const SOUND: &str = r#"
⏎|␍⏎|␉ |#|#␉é|a=1#|""=1|''.''=1|-=1|_._=1|1e2=1|00=0|a␉.␉b␉=␉1
[ a . 'b' ]#|[[ a ]]|[true.false]|[1.2]|[[2000-01-01]]|a=[[[1]],[[]]]|a=[{b=[⏎1,⏎]}]
a=[⏎#⏎]|a=[1⏎,#⏎2]|a=[1,'b',{}]|a={b='''⏎⏎'''}|a={inf=inf,nan=+nan,true=true}
a=+0|a=0e0|a=-0E-00|a=0.0_0|a=0x0_0|a=0b00|a=0o00|a=0x7fffffffffffffff
a='\'|a='␉'|a=''''''|a=''''''''|a=""""""""|a="\u0000\U0010FFFF"
a="""\␉␍⏎"""|a="""\""""|a="""\\"""
a=0001-01-01|a=9999-12-31 23:59:59.0-23:59|a=2000-01-01 #|a=[2000-01-01 ]|a=00:00:00.0000000001"#;

const BROKEN: &str = r#"
␍|#␍|#␀|a|a=|=1|é=1|a b=1|a.=1|.a=1|+1=1|a⏎=1|a=⏎1|a=1 b=2|'''a'''=1|"""a"""=1
[]|[[]]|[a.]|[a]]|[[a]|[ [a]]|[a] b=1|[a][b]|[a⏎]|['''a''']
a=[,]|a=[1,,]|a=[1 2]|a=[b=1]|a={,}|a={b}|a={⏎}|a={b=1⏎}|a={b=1,#⏎c=2}|a={b=1,b=2}
a=True|a=truer|a=Inf|a=-NaN|a=infinity|a=00|a=-01|a=1_|a=1__1|a=0X1|a=0x|a=+0x1|a=0x_1|a=0b2
a=1.|a=.1|a=1.e1|a=1e|a=1e1.0|a=1_.0|a=1._0|a=01.0|a=1e_1|a=- 1|a=0x8000000000000000
a='⏎'|a='␡'|a='''␍'''|a='''''''''|a="""""""""|a="\e"|a="\x41"|a="\ "|a="\⏎"|a="""\ a"""
a="\U00110000"|a="\u123"|a='b''c'
a=2000-1-01|a=2000-00-01|a=2000-04-31|a=2000-01-01T|a=2000-01-01T00:00|a=2000-01-01Z
a=2000-01-01  00:00:00|a=2000-01-01␉00:00:00|a=00:00|a=00:60:00|a=00:00:61|a=00:00:00Z
a=00:00:00.|a=2000-01-01T00:00:00+00|a=2000-01-01T00:00:00+00:60|a=2000-01-01T00:00:00 Z"#;

#[test]
fn each_case_has_its_verdict() {
    let pictures = [
        ("⏎", "\n"),
        ("␍", "\r"),
        ("␉", "\t"),
        ("␀", "\0"),
        ("␡", "\x7f"),
    ];
    for (cases, is_sound) in [(SOUND, true), (BROKEN, false)] {
        for case in cases.split(['|', '\n']).skip(1) {
            let text = (pictures.iter()).fold(case.to_owned(), |text, it| text.replace(it.0, it.1));
            let tree = printed(text.as_bytes());
            assert_eq!(tree.is_ok(), is_sound, "{case}: {tree:?}");
        }
    }
}
