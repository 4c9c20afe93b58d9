"""Telling the lines that hold no case from the ones that hold a broken case."""

from __future__ import annotations

import re

_RULE = re.compile(r"[\s|:+]*+[-=_*─—]{3}[\s|:+\-=_*─—]*+|\s*+\|[\s|:]*+-[\s|:-]*+")
_FENCE = re.compile(r"\s*+(?:```|~~~)[\w-]*+\s*+|\s*+</?(?:pre|code)>(?:</?(?:pre|code)>)?\s*+")
_MARKED = re.compile(r"\s*+(?:#++|//)\s*+\w.*|\s*+\*\*[^*]++\*\*:?\s*+|.*[^\W\d].*:\s*+")
_DATA = re.compile(r"[\d\"“\[]")
_WORD = re.compile(r"[^\W\d_]+")
_HEADING_WORDS = frozenset(
    [
        "input",
        "output",
        "expected",
        "result",
        "test",
        "testcase",
        "case",
        "example",
        "sample",
        "truthy",
        "falsy",
        "falsey",
        "stdin",
        "stdout",
        "arg",
        "argument",
        "answer",
    ]
)
_COLUMN_WORDS = _HEADING_WORDS | {"in", "out", "return", "value", "string", "list", "number"}


def is_decoration(line: str) -> bool:
    """A blank line, a rule or a code fence."""
    return not line.strip() or bool(_RULE.fullmatch(line) or _FENCE.fullmatch(line))


def is_table_rule(line: str) -> bool:
    return "|" in line and _RULE.fullmatch(line) is not None


def is_heading(line: str, cells: list[str], *, is_first: bool, numbers_in: bool) -> bool:
    """Where input is numbers, a line of words is less likely to be a row than where it is text."""
    words = [{word.removesuffix("s") for word in _WORD.findall(cell.lower())} for cell in cells]
    if len(cells) == 1 and _MARKED.fullmatch(line) and not _DATA.match(line.lstrip()):
        return True
    if len(cells) == 1 and re.fullmatch(r"(?:test|case|example|\s)++#?\d++", line.strip(), re.I):
        return True
    if _DATA.search(line) or not all(words):
        return False
    if len(cells) == 1:
        is_named = bool(words[0] & _HEADING_WORDS)
        return (is_named or is_first) if numbers_in else is_named and (is_first or _only(words))
    if _only(words):
        return is_first or all(each & _HEADING_WORDS for each in words)
    is_formula = all(len(word) <= 1 for each in words for word in each)  # n -> f(n)
    return is_first and numbers_in and (is_formula or any(each & _COLUMN_WORDS for each in words))


def _only(words: list[set[str]]) -> bool:
    return all(each <= _COLUMN_WORDS for each in words)
