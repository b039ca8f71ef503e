//! Small files at the edges of the syntax. `cpython` checks that CPython agrees with each verdict.

use crate::outline_of;

/// A case to a line. `⏎` is a line feed, and `␍`, `␉` and `␌` are the characters that they show.
const SOUND: &str = include_str!("sound.txt");
const BROKEN: &str = include_str!("broken.txt");

const ENCODED: [(&[u8], bool); 12] = [
    (b"", true),
    (b"\xef\xbb\xbf# coding: utf-8\nx = '\xc3\xa9'", true),
    (b"# -*- coding: latin-1 -*-\nx = '\x80\xe9'", true),
    (
        b"#!/bin/python\n# vim: fileencoding=KOI8_R\n\xc1 = '\xc2'",
        true,
    ),
    (b"\n# coding=cp1252\nx = '\x80'", true),
    (b"# coding: cp932\nx = '\x95\\'", true),
    (b"x = '\xe9'", false),
    (b"x = 1\n# coding: latin-1\nx = '\xe9'", false),
    (b"\xef\xbb\xbf# coding: latin-1\n", false),
    (b"# coding: ascii\nx = '\xc3\xa9'", false),
    (b"# coding: none-such\n", false),
    (b"x = 1 # \0", false),
];

/// Each file, and whether it is sound.
pub(crate) fn cases() -> Vec<(Vec<u8>, bool)> {
    let file = |line: &str| {
        let pictures = [("⏎", "\n"), ("␍", "\r"), ("␉", "\t"), ("␌", "\x0c")];
        let text = (pictures.iter()).fold(line.to_owned(), |text, it| text.replace(it.0, it.1));
        text.into_bytes()
    };
    let sound = SOUND.lines().map(|line| (file(line), true));
    let broken = BROKEN.lines().map(|line| (file(line), false));
    let encoded = ENCODED.map(|(file, is_sound)| (file.to_vec(), is_sound));
    sound.chain(broken).chain(encoded).collect()
}

#[test]
fn each_case_has_its_verdict() {
    let wrong = cases().into_iter().filter_map(|(file, is_sound)| {
        let found = outline_of(&file).map(drop);
        (found.is_ok() != is_sound).then(|| format!("{}: {found:?}\n", file.escape_ascii()))
    });
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong}");
}
