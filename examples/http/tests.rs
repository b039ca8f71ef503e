use crate::grammar::{Field, Head, HeadParser};

const HEAD: &[u8] = b"POST /a?b=c:d HTTP/1.1\r\n\
    Host: example.org:80\r\n\
    X-Name: \t Ren\xe9  Fran\xe7ois\xff \t\r\n\
    Empty:\r\n\
    Blank: \r\n\
    Via:HTTP/1.0\r\n\
    \r\n";

fn parse(request: &[u8]) -> Result<(Head<'_>, usize), slr::Error> {
    HeadParser::new().parse_prefix(request)
}

#[test]
fn a_value_may_be_latin_1_and_loses_its_blanks() {
    let field = |name: &'static str, value| Field {
        name: name.as_bytes(),
        value,
    };
    let head = Head {
        method: b"POST",
        target: b"/a?b=c:d",
        version: (1, 1),
        fields: vec![
            field("Host", b"example.org:80"),
            field("X-Name", b"Ren\xe9  Fran\xe7ois\xff"),
            field("Empty", b""),
            field("Blank", b""),
            field("Via", b"HTTP/1.0"),
        ],
    };
    assert_eq!(parse(HEAD), Ok((head, HEAD.len())));
}

#[test]
fn the_body_is_left_unread() {
    let single_bytes = (0..=u8::MAX).map(|byte| vec![byte]);
    for body in single_bytes.chain([b"\r\nA: b\r\n\r\n".into(), HEAD.into()]) {
        assert_eq!(parse(&[HEAD, &body].concat()), parse(HEAD));
    }
}

#[test]
fn every_proper_prefix_is_incomplete() {
    for length in 0..HEAD.len() {
        let error = parse(&HEAD[..length]).unwrap_err();
        assert!(
            error.is_incomplete(),
            "{}: {error}",
            HEAD[..length].escape_ascii()
        );
    }
}

#[test]
fn a_fault_is_final_and_has_a_place() {
    let faults: [(&[u8], usize, &str); 8] = [
        (b"\xef\xbb\xbfGET / HTTP/1.1\r\n\r\n", 0, "a method"),
        (b"GET  / HTTP/1.1\r\n\r\n", 4, "a request target"),
        (b"GET /\xe9 HTTP/1.1\r\n\r\n", 5, r"\xe9"),
        (b"GET / HTTP/one\r\n\r\n", 6, "version"),
        (b"GET / HTTP/1.1\n\n", 14, "CRLF"),
        (b"GET / HTTP/1.1\r\nHost : a\r\n\r\n", 20, "`:`"),
        (b"GET / HTTP/1.1\r\nA: b\r\n c\r\n\r\n", 22, "a header"),
        (b"GET / HTTP/1.1\r\nA: b\0\r\n\r\n", 20, "CRLF"),
    ];
    for (request, place, words) in faults {
        let error = parse(request).unwrap_err();
        let shown = error.render_bytes("request", request);
        assert!(!error.is_incomplete(), "{shown}");
        assert_eq!(error.span().start, place, "{shown}");
        assert!(error.to_string().contains(words), "{shown}");
    }
}
