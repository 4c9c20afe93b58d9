"""Quoted strings inside a line."""

from __future__ import annotations

import re

HIDDEN = "\0"

_CLOSERS = {'"': '"', "'": "'", "“": '”“"', "”": "”", "„": "“”", "‘": "’", "«": "»", "`": "`"}
_OPENER = re.compile(rf"(?<!\w)[{''.join(_CLOSERS)}]")  # an apostrophe opens nothing
_RESTS = {
    opener: re.compile(rf"[^\\{closers}]*+(?:\\.[^\\{closers}]*+)*[{closers}]")
    for opener, closers in _CLOSERS.items()
} | {"`": re.compile("[^`]*+`")}
_ESCAPE = re.compile(r"\\(?:x([0-9a-f]{2})|u([0-9a-f]{4})|u\{([0-9a-f]{1,5})\}|(.))", re.IGNORECASE)
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "0": "\0", "\\": "\\"} | {
    quote: quote for quote in "\"'/“”‘’"
}


def string_spans(line: str) -> list[tuple[int, int]]:
    """Where each string or code span starts and ends, with its quotes."""
    spans = []
    unclosed: set[str] = set()  # looking for these again would take quadratic time
    position = 0
    while opener := _OPENER.search(line, position):
        quote, position = opener.group(), opener.end()
        rest = None if quote in unclosed else _RESTS[quote].match(line, position)
        if rest is None:
            unclosed.add(quote)
        else:
            position = rest.end()
            spans.append((opener.start(), position))
    return spans


def masked(line: str) -> str:
    """The line at the same length, with its strings hidden from any search for punctuation."""
    characters = list(line.replace(HIDDEN, "?"))
    for start, end in string_spans(line):
        characters[start:end] = HIDDEN * (end - start)
    return "".join(characters)


def has_stray_quote(text: str) -> bool:
    """Does a string start here and never end, or end here and never start?"""
    outside = masked(text)
    return len(text) > 1 and any(end in '"“”' for end in (outside[0], outside[-1]))


def unquoted(literal: str) -> str:
    """The text that a string stands for. An unknown escape is kept as it is written."""
    text = _ESCAPE.sub(_unescaped, literal[1:-1])
    # JSON writes a character above U+FFFF as two escapes.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _unescaped(escape: re.Match[str]) -> str:
    *codes, letter = escape.groups()
    if letter is not None:
        return _ESCAPED.get(letter, escape.group())
    return chr(int("".join(filter(None, codes)), 16))
