"""Reads pairs of the TOML example's tree, or null, and a text. Fails if `tomllib` disagrees."""

import json
import re
import sys
import tomllib
from collections import Counter

# TOML allows a leap second and the year 0, and Python's `datetime` has neither.
BEYOND_DATETIME = re.compile(r"\d\d:\d\d:60|\b0000-\d\d-")


def loaded(text):
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None


def fits(value):
    """TOML asks for an error where an integer cannot be kept, and the example keeps 64 bits."""
    if isinstance(value, (dict, list)):
        return all(map(fits, value.values() if isinstance(value, dict) else value))
    return not isinstance(value, int) or -(2**63) <= value < 2**63


def outcome(tree, text):
    expected = loaded(text.removeprefix("\ufeff"))
    if tree is None:
        return "both reject" if expected is None else "differ" if fits(expected) else "too large"
    if BEYOND_DATETIME.search(tree) and expected is None:
        return "beyond datetime"
    same = repr(loaded(f"tree = {tree}")) == repr({"tree": expected})
    return "both accept" if same else "differ"


counts = Counter()
for tree, text in json.load(sys.stdin.buffer):
    kind = outcome(tree, text)
    counts[kind] += 1
    if kind == "differ":
        print(f"{ascii(text)} gave {ascii(tree)}")
print(dict(counts))
sys.exit(counts["differ"] > 0 or counts["both accept"] == 0)
