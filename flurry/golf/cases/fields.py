"""One side of a row, as the text or the numbers that a program sees."""

from __future__ import annotations

import re

from flurry.core.digits import is_digits
from flurry.core.errors import FlurryError, quoted
from flurry.golf.cases.strings import HIDDEN, has_stray_quote, masked, string_spans, unquoted

_PUNCTUATION = re.compile(r"[\s,;\[\](){}]+")
_LABEL = re.compile(r"(?<!\w)[^\W\d]\w*+\s*+[=:]|^[^\W\d]\w*+(?=\()")  # `n = 3` and `f(3)`
_NOTHING = re.compile(r"[(<\[](?:empty|nothing|none|no (?:in|out)put)(?: \w+)?[)>\]]", re.I)
_TRUTHS = {"true": "1", "truthy": "1", "false": "0", "falsy": "0", "falsey": "0"}


def as_text(field: str) -> str:
    """Strings lose their quotes, and several make a line each. Anything else stays as written."""
    if _NOTHING.fullmatch(field):
        return ""
    if has_stray_quote(field):
        raise FlurryError("a quote is not closed")
    spans = string_spans(field)
    around = _LABEL.sub("", masked(field)).replace(HIDDEN, "")
    if not spans or _PUNCTUATION.sub("", around):
        return field
    return "\n".join(unquoted(field[start:end]) for start, end in spans)


def as_numbers(field: str, *, spelt: bool) -> list[str]:
    """The digits of each number. A string gives its code points, unless numbers are `spelt`."""
    if _NOTHING.fullmatch(field):
        return []
    if has_stray_quote(field):
        raise FlurryError("a quote is not closed")
    outside = masked(field)
    for opener, closer in "[]", "()", "{}":
        if outside.count(opener) != outside.count(closer):
            raise FlurryError(f"'{opener}' and '{closer}' do not pair up")
    numbers: list[str] = []
    position = 0
    for start, end in string_spans(field):
        numbers += _bare_numbers(field[position:start])
        string, position = unquoted(field[start:end]), end
        numbers += _bare_numbers(string) if spelt else [str(ord(each)) for each in string]
    return numbers + _bare_numbers(field[position:])


def spells_numbers(fields: list[str]) -> bool:
    """Does every string in a column hold only numbers, as in `"3 4"`?"""
    return all(
        is_digits(word)
        for field in fields
        for start, end in string_spans(field)
        for word in words_of(unquoted(field[start:end])) or field[start + 1 : end - 1]
    )


def words_of(text: str) -> list[str]:
    return _PUNCTUATION.sub(" ", text).split()


def _bare_numbers(text: str) -> list[str]:
    numbers = []
    for word in words_of(_LABEL.sub(" ", text)):
        digits = _TRUTHS.get(word.lower(), word)
        if not is_digits(digits):
            hint = "; put text in quotes" if word.isalpha() else ""
            raise FlurryError(f"{quoted(word)} is not a non-negative integer{hint}")
        numbers.append(digits.lstrip("0") or "0")
    return numbers
