#!/usr/bin/env python3
"""Starts each target's corpus from the grammars in the project's docs, examples and tests."""

import hashlib
import re
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
LONGEST = 1500
# How many kinds of file, and how many commands, the `command` target picks from.
KINDS = 5
COMMANDS = 14

YACC = """%{ int x; %}
%union { int n; }
%define lr.type ielr
%token <n> NUM 300 "number" END 0
%left '+' '-'
%expect 0
%start s
%%
s: %empty | s e[v] '\\n' { puts("}"); } | error ';' ;
e: NUM | e '+' { /* } */ } e | '-' e %prec '-' | e "number"
%%
"""
TEXTBOOK = [path.read_text() for path in sorted((FUZZ.parent / "examples/grammars").iterdir())] + [
    "[1] s ::= t (('+' | '\\') t)* [ WFC: x ]\n[2] t ::= [^a-c#x20]+ | c - 'b'\nc ::= [a-z]\n",
    "a b = 2 * c, [ 'x' ], { c }-; (* c *)\nc = ? any ? | /[0-9]+/ | 'a' .. 'z';\n",
    "$S \\to aS^\\prime \\mid \\texttt{id}$ \\\\\n",
    "S → aS/b (1)\nS → 0 | ... | 9 (2)\n",
    "Title\n1) E → T E'\n2) E' → + T E' | ε\nT → a\n  | ( E )\n",
    "<s> ::= <s> a <s> | b\n",
]
PATTERNS = ["=if\n[a-z]+\n~#[^\\n]*\0if x # y", "!\n^\n=Ab\n(?s)<.*?>\n(a|bc){1,3}\0aB<a>bca"]
TEXTS = [
    '{"a": [1, -2.5e3, true, null], "b\\n": {}}',
    'local a <const> = {1, x = "s"} -- c\nfor i = 1, 2 do if a.b then f(...)[[s]] end end',
    "-!1,acd;(bce;2).",
    "1+-2<3!?(4/2):5",
    "g a,t t g w w=s;s s t=a;x(g g);",
    "a=(b,c);{d=[e];}",
    "(()[()])()",
    "\7\0\6\3\4\6\2\6\1",
]
# For each grammar of the `reader` target, in its order.
READER_TEXTS = [
    'def f(a, *b):\n    match a:\n        case [1]: return f"{a!r:>{b}} x"\n    x = (1,\n 2)  # c\n',
    'a.b = 1979-05-27T07:32:00Z\n[[t]]\n3.14 = { s = """x\n""", l = [1e3, \'y\'] } # c\n',
    "a / /x;:\n  'b{(a\n)}'\n",
    "i a<b<c>>!:\n  t t\n  'x{a[1..2]}' >> /a/ # c\n(a\n b; c)\n",
    "a + a\n{ a; a }\na",
    "GET /a HTTP/1.1\r\nHost: \u00e9 x\r\n\r\nbody",
]


def grammars():
    for folder in ["docs", "examples", "tests"]:
        for path in sorted((FUZZ.parent / folder).rglob("*")):
            if path.suffix in (".rs", ".md"):
                found = re.findall(r"(?ms)^( *)slr::slr_grammar! \{$(.*?)^\1\}", path.read_text())
                yield from (re.sub(r"\n +", "\n", body) for _, body in found)


def add(target, text):
    folder, data = FUZZ / "corpus" / target, text.encode()
    folder.mkdir(parents=True, exist_ok=True)
    if len(data) <= LONGEST:
        (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)


for number, grammar in enumerate(grammars()):
    add("macro", grammar)
    add("command", chr(number % COMMANDS * KINDS + 2) + "slr_grammar! {" + grammar + "}")
for command in range(0, COMMANDS * KINDS, KINDS):
    add("command", chr(command) + YACC)
    for text in TEXTBOOK:
        add("command", chr(command + 1) + text)
    for path in sorted((FUZZ.parent / "tests/imported").glob("*.lalrpop")):
        add("command", chr(command + 3) + re.sub(r"\s+", " ", re.sub(r"(?m)^ *//.*|// .*", "", path.read_text())))
for patterns in PATTERNS:
    add("lexers", patterns)
for number, text in enumerate(TEXTS):
    add("lexers", chr(ord("0") + number) + text)
    add("parsers", chr(number) + text)
for number, text in enumerate(READER_TEXTS):
    add("reader", chr(number) + text)
