"""Judges files, and the Python example's outlines of them, by CPython's own `ast`.

A request is a line with two lengths, then a file, then its outline. The answer is one line:
`accepts`, `rejects REASON` or `differs DETAILS`. A length of -1 means that there is no outline.
"""

import ast
import re
import sys
import unicodedata
import warnings
from itertools import zip_longest

assert sys.version_info[:2] == (3, 12), f"this is Python {sys.version}, and not 3.12"
warnings.simplefilter("ignore")

OPERATORS = (ast.boolop, ast.operator, ast.unaryop, ast.cmpop)
LEFT_OUT = {"ctx", "kind", "type_comment"}
VALUE = re.compile(r"( *\w+: (?:Constant|MatchSingleton)) value=(.*?)( \d+:\d+-\d+:\d+)?")


def outline(module):
    waiting = [(0, "body", node) for node in reversed(module.body)]
    while waiting:
        depth, role, node = waiting.pop()
        words, children = [f"{'  ' * depth}{role}: {type(node).__name__}"], []
        for field, value in fields(node):
            if isinstance(value, OPERATORS):
                words.append(f"{field}={type(value).__name__}")
            elif isinstance(value, ast.AST):
                children.append((depth + 1, field, value))
            else:
                words.append(f"{field}={value}")
        if hasattr(node, "lineno") and role != "format_spec":
            words.append(f"{node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset}")
        yield " ".join(words)
        waiting += reversed(children)


def fields(node):
    if isinstance(node, (ast.Constant, ast.MatchSingleton)):
        return [("value", ascii(node.value))]
    if isinstance(node, ast.JoinedStr):
        return [("values", part) for part in merged(node.values)]
    return [
        (field, item)
        for field, value in ast.iter_fields(node)
        for item in (value if isinstance(value, list) else [value])
        if item is not None and field not in LEFT_OUT
    ]


def merged(parts):
    """How CPython cuts the text between two fields varies from one release to the next."""
    text = ""
    for part in [*parts, None]:
        if isinstance(part, ast.Constant):
            text += part.value
            continue
        if text:
            yield ast.Constant(text)
        if part:
            yield part
        text = ""


def respelled(line):
    """The example has its own way to write a value, and leaves names as they are written."""
    if match := VALUE.fullmatch(line):
        return f"{match[1]} value={ascii(ast.literal_eval(match[2]))}{match[3] or ''}"
    return unicodedata.normalize("NFKC", line)


def judge(file, ours):
    try:
        module = ast.parse(file)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return f"rejects {ascii(getattr(error, 'msg', error))}"
    if ours is not None:
        for expected, found in zip_longest(outline(module), ours.split("\n")[:-1], fillvalue=""):
            if expected != found and expected != respelled(found):
                return f"differs CPython has {ascii(expected.strip())}, not {ascii(found.strip())}"
    return "accepts"


requests = sys.stdin.buffer
while lengths := requests.readline():
    file_length, outline_length = map(int, lengths.split())
    file = requests.read(file_length)
    ours = requests.read(outline_length).decode() if outline_length >= 0 else None
    print(judge(file, ours), flush=True)
