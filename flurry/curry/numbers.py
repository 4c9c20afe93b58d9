"""Curry's numbers: 64-bit integers and IEEE doubles, and the words that spell them."""

from __future__ import annotations

from flurry.core.digits import is_digits

SMALLEST, LARGEST = -(2**63), 2**63 - 1
_MOST_DIGITS = len(str(LARGEST))


def read_integer(word: str) -> int | None:
    digits = word[1:] if word.startswith(("+", "-")) else word
    significant = digits.lstrip("0")
    if len(significant) > _MOST_DIGITS or not is_digits(digits):
        return None
    number = int(significant or "0") * (-1 if word[0] == "-" else 1)
    return number if SMALLEST <= number <= LARGEST else None


def read_float(word: str) -> float | None:
    # Python's grammar is Curry's, plus these.
    if not word.isascii() or "_" in word or word != word.strip():
        return None
    try:
        return float(word)
    except ValueError:
        return None
