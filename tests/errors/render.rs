//! Excerpts.

use crate::built::Random;
use crate::error;

fn rendered(text: &str) -> String {
    error(text).render("in", text)
}

/// The place, the line and its underline.
fn excerpt(text: &str) -> [String; 3] {
    let rendered = rendered(text);
    let lines: Vec<_> = rendered.lines().collect();
    [lines[1].trim_start(), lines[3], lines[4]].map(String::from)
}

#[test]
fn an_open_bracket_is_shown_too() {
    let expected = "\
error: expected `,` or `)`, found `;`
 --> in:3:4
  |
3 |   b;
  |    ^
note: this `(` is not closed
 --> in:2:2
  |
2 | f(a,
  |  ^";
    assert_eq!(rendered("a;\nf(a,\n  b;\nc;\n"), expected);
    assert_eq!(rendered("\u{feff}a;\r\nf(a,\r\n  b;\r\nc;\r\n"), expected);
}

#[test]
fn the_underline_stands_under_the_token() {
    #[rustfmt::skip]
    let cases = [
        ("\ta\tbc;", ["--> in:1:4", "1 |     a    bc;", "  |          ^^"]),
        ("é e\u{301}x;", ["--> in:1:3", "1 | é e\u{301}x;", "  |   ^^"]),
        ("日本 語;", ["--> in:1:4", "1 | 日本 語;", "  |      ^^"]),
        ("\u{feff}a b", ["--> in:1:3", "1 | a b", "  |   ^"]),
        ("a <<b\r\nc>>", ["--> in:1:3", "1 | a <<b", "  |   ^^^"]),
        ("a *", ["--> in:1:4", "1 | a *", "  |    ^"]),
        ("\"\u{7}\" b\r", ["--> in:1:5", "1 | \"\\u{7}\" b\\r", "  |         ^"]),
    ];
    for (text, expected) in cases {
        assert_eq!(excerpt(text), expected);
    }
}

#[test]
fn the_end_of_a_file_is_shown_with_its_last_text() {
    let rendered = rendered(&format!("{}a *\r\n\r\n", "\n".repeat(8)));
    let expected = "  --> in:11:1\n   |\n 9 | a *\n11 |\n   | ^";
    assert_eq!(rendered.split_once('\n').unwrap().1, expected);
}

#[test]
fn a_long_line_is_cut_around_the_span() {
    let half = "a;".repeat(50_000);
    let [place, line, underline] = excerpt(&format!("{half}b cd;{half}"));
    assert_eq!(place, "--> in:1:100003");
    assert!(line.starts_with("1 | …") && line.ends_with('…'), "{line}");
    assert!(line.chars().count() <= 106, "{line}");
    let above: String = line.chars().skip(underline.len() - 2).take(2).collect();
    assert_eq!(above, "cd");

    let [_, line, underline] = excerpt(&format!("a {}", "b".repeat(100_000)));
    assert_eq!(line, format!("1 | a {}…", "b".repeat(98)));
    assert_eq!(underline, format!("  |   {}", "^".repeat(98)));
}

#[test]
fn any_source_and_name_give_short_printable_lines() {
    let pieces = [
        "a",
        " ",
        "\t",
        "\r",
        "\n",
        "\r\n",
        "語",
        "\u{301}",
        "\u{1b}[2J",
        "\u{202e}",
        "\u{85}",
        "\0",
        "\u{feff}",
    ];
    let errors = ["", "a;", "a; a; a;  "].map(|before| {
        ["f(abc defgh", "f(", "fail <<\u{1b}[2J\n\u{202e}>>;"]
            .map(|it| error(&format!("{before}{it}")))
    });
    let mut random = Random::new(1);
    for _ in 0..300 {
        let run = |random: &mut Random| random.pick(&pieces).repeat(*random.pick(&[1, 1, 1, 3000]));
        let source: String = (0..random.below(12)).map(|_| run(&mut random)).collect();
        let rendered = random
            .pick(errors.as_flattened())
            .render("\u{1b}c\n", &source);
        for line in rendered.split('\n') {
            assert!(!line.contains(char::is_control), "{line:?}");
            assert!(!line.contains(['\u{202e}', '\u{feff}']), "{line:?}");
            assert!(line.chars().count() < 1300, "{line:?}");
        }
    }
}
