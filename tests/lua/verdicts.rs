//! What is Lua and what is not. The last test holds these lists to luac.

use crate::luac::{self, Verdict};
use crate::syntax::{ChunkParser, source_text};

const SOUND_NUMERALS: &str = "0 007 3. .5 3.25 1e9 1E+9 1.e-9 .5e0 99999999999999999999 1e999 \
    0xff 0XA 0x.8 0xA. 0xA.8p1 0x1P-1 0x1p+10 0xe+1 0x1e-1 1e1+1 1-1 1//2";
const BROKEN_NUMERALS: &str = "3x 1..2 1... 1.2.3 .5. 0x 0x. 0xg 0xp1 0x1p 0x1p+ 0x1pa 0x1p1.5 \
    1e 1e+ 1e+-1 1e1.5 1e1e1 1p1 1f 1_000 1_ 0b1 1LL 00x1 .0x1 .e1 1or(2) 0x1or(2) ٣";

const SOUND_ESCAPES: &str = r#"\a\b\f\n\r\t\v \\ \" \' \0 \9a \25 \255 \2555 \0000 \x00 \xFf0
    \z \z\z \u{0} \u{10FFFF} \u{d800} \u{7FFFFFFF} \u{000000000041} \\q \\\\400 é --"#;
const BROKEN_ESCAPES: &str = r"\ \\\ \q \e \é \256 \400 \999 \x \x1 \x1g \x+1 \x1é \X41 \u
    \u41 \u{} \u{g} \u{+1} \u{41 \u{80000000} \u{100000000} \U{41} \n\q";

const SOUND: &[&[u8]] = &[
    // White space, first lines and encodings
    b"",
    b" \t\r\n\x0b\x0c",
    b"#",
    b"#!/usr/bin/env lua\nreturn",
    b"# only a line feed ends it\r)\nreturn",
    b"\xef\xbb\xbfreturn",
    b"\xef\xbb\xbf#!lua \xe9\nreturn",
    b"\xef\xbb\xbfx = '\xe9', [[\xff]] -- \xfc\n--[[\x85]]",
    b"x = '\0' -- \0",
    // Line ends in strings
    b"x = 'a\\\nb', 'a\\\rb', 'a\\\r\nb', 'a\\\n\rb'",
    b"x = \"a\\\nb\", \"a\\\rb\", \"a\\\r\nb\", \"a\\\n\rb\"",
    b"x = 'a\\z \t\n\n\r\x0b\x0c b', \"\\z\n\"",
    b"x = '\"', \"'\"",
    // Long brackets and comments
    b"x = [[]], [=[]]]=], [==[\n]=] ]===] ]==], [[\\q]], [[ [[ ]]",
    b"x = a[ [[k]] ], a[[k]]",
    b"--",
    b"--[",
    b"--[=",
    b"--[= [ )\n--[ [ )\n---[[ )\n-- [[ )",
    b"--[==\nreturn",
    b"--[[ ) ]] return --[=[\n]] )\n]=] 1",
    b"x = -- )\r1",
    b"x = 1 - -1 --1",
    // Statements
    b";;; do ; end ;",
    b"a, b.c, d[1], f().x, (g).y = 1, 2",
    b"local a <const>, b <close>, c = 1, nil",
    b"local a <const> = 1 local b",
    b"::top:: goto top",
    b"while a do break f() end repeat local a until a",
    b"if a then elseif b then elseif c then else end",
    b"for i = 1, 2 do end for i = 1, 2, 3 do end for k, v in a, b do end",
    b"function a.b.c:d(e, ...) return ... end local function f(...) end",
    b"do return end do return; end return 1, 2;",
    b"f'' f\"\" f[[]] f{} a:b'' a:b{} (f)() ;('s'):len()",
    b"a = 1 (f)()",
    b"f()\n(c).d = 1",
    b"a = {}, {1,}, {1; 2, [3] = 4; x = 5, x == 6, x;}",
    b"a = 1 .. 2, 1 < 2 < 3, ~ ~1 ~ 1, #-a ^ -b, not not a",
    b"_, End, ends, goto_, const, close = 1",
];

const BROKEN: &[&[u8]] = &[
    // White space, first lines and encodings
    b"\xc2\xa0return",
    b"\xa0return",
    b"\x85return",
    b"\xe2\x80\xa8return",
    b"\0",
    b"\x1a",
    b" #!lua\n",
    b"\n#!lua\n",
    b"#!lua\n#!lua\n",
    b"\xef\xbb\xbf\xef\xbb\xbfreturn",
    b"\xef\xbb\xbf\xef\xbb\xbf#!lua",
    b"return \xef\xbb\xbf",
    b"\xc3\xa9 = 1",
    b"a\xe9 = 1",
    // Line ends in strings
    b"x = 'a",
    b"x = 'a\"",
    b"x = 'a\nb'",
    b"x = \"a\rb\"",
    b"x = 'a\\\n\nb'",
    b"x = 'a\\\r\rb'",
    b"x = 'a\\\r\n\rb'",
    b"x = 'a\\ \nb'",
    b"x = 'a\\\\\nb'",
    b"x = '\\z\xc2\xa0\n'",
    b"x = '\\\xe9'",
    // Long brackets and comments
    b"x = [[",
    b"x = [[]",
    b"x = [=[ ]]",
    b"x = [[ ]=]",
    b"x = [=[=]",
    b"x = [= [ ]=]",
    b"x = [[ [[ ]] ]]",
    b"x = a[[[k]]]",
    b"--[[",
    b"--[==[ ]=]\n",
    b"--[[ ]] )",
    b"--[=\n)",
    b"-- \r)",
    // Statements
    b"a",
    b"a.b",
    b"(a)",
    b"a:b",
    b"a:b.c()",
    b"f() = 1",
    b"(a) = 1",
    b"a, f() = 1",
    b"a = b = c",
    b"a = 1,",
    b"a += 1",
    b"a = b\n(c).d = 1",
    b"local a.b",
    b"local a <const>= 1",
    b"local a <>",
    b"local function a.b() end",
    b"function a:b.c() end",
    b"function f(a,) end",
    b"function f(, ...) end",
    b"function f(..., a) end",
    b"function f(a ...) end",
    b"function() end",
    b"return return",
    b"return;;",
    b"return 1 f()",
    b"goto = 1",
    b"a.end = 1",
    b": :a::",
    b"if a then else if b then end",
    b"if a then else elseif b then end",
    b"for i = 1 do end",
    b"for i = 1, 2, 3, 4 do end",
    b"for i, j = 1, 2 do end",
    b"f(1,)",
    b"a = {,}",
    b"a = {1,,}",
    b"a = {b.c = 1}",
    b"a = 's':len()",
    b"a = {}[1]",
    b"a = ...[1]",
    b"a = ()",
    b"a = +1",
    b"a = b != c",
];

/// Sound in syntax, though luac rejects them.
const MEANINGLESS: [&str; 6] = [
    "break",
    "goto nowhere",
    "::a:: ::a::",
    "local a <unknown>",
    "local a <const> = 1; a = 2",
    "function f() return ... end",
];

fn files(whole: &[&[u8]], numerals: &str, escapes: &str) -> Vec<Vec<u8>> {
    let numerals = numerals.split_whitespace().map(|it| format!("x = {it}"));
    let strings = escapes.split_whitespace();
    let strings = strings.flat_map(|it| [format!("x = '{it}'"), format!("x = \"{it}\"")]);
    let written = numerals.chain(strings).map(String::into_bytes);
    written.chain(whole.iter().map(|it| it.to_vec())).collect()
}

fn parses(file: &[u8]) -> bool {
    ChunkParser::new().parse(&source_text(file)).is_ok()
}

#[test]
fn sound_files_parse() {
    for file in files(SOUND, SOUND_NUMERALS, SOUND_ESCAPES) {
        assert!(parses(&file), "{}", file.escape_ascii());
    }
    for file in MEANINGLESS {
        assert!(parses(file.as_bytes()), "{file}");
    }
}

#[test]
fn broken_files_are_rejected_with_or_without_recovery() {
    for file in files(BROKEN, BROKEN_NUMERALS, BROKEN_ESCAPES) {
        let (_, errors) = ChunkParser::new().recover(&source_text(&file));
        let is_rejected = !parses(&file) && !errors.is_empty();
        assert!(is_rejected, "{}", file.escape_ascii());
    }
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees() {
    for file in files(SOUND, SOUND_NUMERALS, SOUND_ESCAPES) {
        let verdict = luac::verdict(&file);
        assert_eq!(verdict, Verdict::Sound, "{}", file.escape_ascii());
    }
    for file in files(BROKEN, BROKEN_NUMERALS, BROKEN_ESCAPES) {
        let is_rejected = matches!(luac::verdict(&file), Verdict::SyntaxError(_));
        assert!(is_rejected, "{}", file.escape_ascii());
    }
    for file in MEANINGLESS {
        let verdict = luac::verdict(file.as_bytes());
        assert_eq!(verdict, Verdict::BeyondSyntax, "{file}");
    }
}
