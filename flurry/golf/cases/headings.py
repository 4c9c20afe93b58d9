"""Telling the lines that hold no case from the ones that hold a broken case."""

from __future__ import annotations

import re

from flurry.golf.cases.strings import masked

_RULE = re.compile(r"[\s|:+]*+[-=_*─—]{3}[\s|:+\-=_*─—]*+|\s*+\|[\s|:]*+-[\s|:-]*+")
_FENCE = re.compile(r"\s*+(?:```|~~~)[\w-]*+\s*+|\s*+</?(?:pre|code)>(?:</?(?:pre|code)>)?\s*+")
_MARKED = re.compile(r"\s*+(?:#++|//)\s*+\w.*|\s*+\*\*[^*]++\*\*:?\s*+|(?=.*[^\W\d]).*:\s*+")
_NUMBERED = re.compile(r"\s*+(?:test case|test|case|example)\s*+#?\d++\s*+", re.IGNORECASE)
_DATA = re.compile(r"[\d\"“\[]")
_WORD = re.compile(r"[^\W\d_]+")
_HEADING_WORD = re.compile(
    r"(?:input|output|expected|result|test|testcase|case|example|sample"
    r"|truthy|false?y|stdin|stdout|arg|argument|answer)s?"
)
_HELPING_WORD = re.compile(
    r"(?:in|out|return|value|string|list|number|more|edge|basic|extra|larger?|true|false)s?"
)


def is_decoration(line: str) -> bool:
    """A blank line, a rule or a code fence."""
    return not line.strip() or bool(_RULE.fullmatch(line) or _FENCE.fullmatch(line))


def heads_table(before: str, line: str, after: str) -> bool:
    """Is this the line of words that a Markdown table starts with?"""
    is_above_rule = "|" in after and _RULE.fullmatch(after) is not None
    return is_above_rule and "|" not in before and _WORD.search(masked(line)) is not None


def is_heading(line: str, cells: list[str], *, is_first: bool, numbers_in: bool) -> bool:
    """When in doubt it is not, since a heading that is reported loses nothing."""
    if len(cells) == 1 and (_MARKED.fullmatch(line) or _NUMBERED.fullmatch(line)):
        return not _DATA.match(line.lstrip())
    words = [_WORD.findall(cell.lower()) for cell in cells]
    if _DATA.search(line) or not all(words):
        return False
    named = [any(map(_HEADING_WORD.fullmatch, cell)) for cell in words]
    every_word = [word for cell in words for word in cell]
    if all(_HEADING_WORD.fullmatch(word) or _HELPING_WORD.fullmatch(word) for word in every_word):
        return all(named) or (is_first and len(cells) > 1)
    if not is_first:
        return False
    if len(cells) == 1:
        return line.lstrip()[0].isupper() and (numbers_in or named[0])
    return numbers_in and (any(named) or all(len(word) == 1 for word in every_word))  # n -> f(n)
