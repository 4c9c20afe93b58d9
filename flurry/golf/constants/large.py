"""Terms for numbers past the table.

A number is either split as `base ** exponent * factor + rest`, whose parts are
searched in turn, or written as digits that a loop folds together. Evaluating
the term takes few steps however large the number is: no sum counts past the table.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from heapq import nsmallest
from math import log2
from typing import NamedTuple

from flurry.golf.constants.arithmetic import plus, raised, small, times
from flurry.golf.constants.table import LARGEST, small_numbers
from flurry.golf.constants.terms import HOLE, POP, K, add, apply, block, compose, push, shortest

_WIDTHS = (24, 4, 2, 1, 1)  # how many splits are followed at each depth
_FOLD_DIGITS = 80_000  # how many digits are priced in the search for a fold's base
_CHEAP_NUMBERS = 150
_HASTY_BASE = 3**8
_ROOTS = range(2, 13)
_POWER_BASES = range(2, 40)
_ROOT_FACTORS = range(1, 28)
_SHORT_BITS = 256  # a longer number is split only once: its digits are shorter unless that fits
_BYTES_PER_BIT = 5.5
_JOIN_BYTES = 10


class _Split(NamedTuple):
    base: int
    exponent: int
    factor: int
    rest: int


def any_number(number: int) -> str:
    if number <= LARGEST:
        return small(number)
    widths = _WIDTHS if number.bit_length() <= _SHORT_BITS else (2, 1)
    bases = _cheapest_first()[: _FOLD_DIGITS * LARGEST.bit_length() // number.bit_length()]
    return shortest(_Search().term(number, widths), _folded(number, bases))


def hastily(number: int) -> str:
    """A term for a number of at most two digits in the table's range, with no search."""
    high, low = divmod(number, _HASTY_BASE)
    return plus(times(small(_HASTY_BASE), high), low)


class _Search:
    def __init__(self) -> None:
        self._found: dict[tuple[int, int], str] = {}

    def term(self, number: int, widths: tuple[int, ...]) -> str:
        """Each call uses up one of `widths`, which bounds the recursion."""
        if number <= LARGEST:
            return small(number)
        key = number, len(widths)
        if key not in self._found:
            splits = nsmallest(widths[0], set(_splits(number)), key=_rank) if widths else []
            self._found[key] = shortest(
                *[self._spell(split, widths[1:]) for split in splits],
                _folded(number, _cheapest_first()[:10]),
            )
        return self._found[key]

    def _spell(self, split: _Split, widths: tuple[int, ...]) -> str:
        base, exponent, factor, rest = split
        term = self.term(base, widths)
        if exponent > LARGEST:
            term = apply(self.term(exponent, widths), term)
        else:
            term = raised(term, exponent)
        term = (
            times(term, factor) if factor <= LARGEST else compose(term, self.term(factor, widths))
        )
        return plus(term, rest) if rest <= LARGEST else add(term, self.term(rest, widths))


def _splits(number: int) -> Iterator[_Split]:
    for factor in _cheapest_first()[:_CHEAP_NUMBERS]:
        quotient, rest = divmod(number, factor)
        yield _Split(quotient, 1, factor, rest)
    is_short = number.bit_length() <= _SHORT_BITS
    for exponent in _ROOTS:
        for factor in _ROOT_FACTORS if is_short and exponent <= 3 else (1,):
            base = _root(number // factor, exponent)
            if base > 1:
                yield _Split(base, exponent, factor, number - base**exponent * factor)
    for base in _POWER_BASES:
        # Whatever lies above the low digits may end in many zeros, as in 7 * 10**30 + 3.
        rest = number % base ** _without_powers(LARGEST, base, exact=False)[0]
        exponent, factor = _without_powers(number - rest, base, exact=True)
        yield _Split(base, exponent, factor, rest)
        exponent, factor = _without_powers(number, base, exact=False)
        yield _Split(base, exponent, factor, number - base**exponent * factor)


def _without_powers(number: int, base: int, *, exact: bool) -> tuple[int, int]:
    """The largest power of `base` that divides the number, or fits in it, and the quotient."""
    squares = [base]
    while squares[-1] ** 2 <= number:
        squares.append(squares[-1] ** 2)
    exponent = 0
    for square in reversed(squares):
        quotient, remainder = divmod(number, square)
        exponent *= 2
        if quotient and not (exact and remainder):
            exponent += 1
            number = quotient
    return exponent, number


def _root(number: int, exponent: int) -> int:
    """The integer root, by Newton's method from above."""
    root = 1 << -(-number.bit_length() // exponent)
    while True:
        lower: int = ((exponent - 1) * root + number // root ** (exponent - 1)) // exponent
        if lower >= root:
            return root
        root = lower


def _rank(split: _Split) -> tuple[float, _Split]:
    base, exponent, factor, rest = split
    size = _estimate(base)
    if exponent > 1:
        size += _estimate(exponent) - 2
    if factor > 1:
        size += _estimate(factor)
    if rest:
        size += _JOIN_BYTES + (_estimate(rest) if rest > 1 else 0)
    return size, split


def _estimate(number: int) -> float:
    if number <= LARGEST:
        return small_numbers().size(number)
    return _BYTES_PER_BIT * log2(number)


@cache
def _cheapest_first() -> list[int]:
    """The table's numbers, those that take the fewest bytes per bit first."""
    size = small_numbers().size
    return sorted(range(2, LARGEST + 1), key=lambda number: size(number) / log2(number))


@cache
def _pushed_sizes() -> list[int]:
    return list(map(small_numbers().pushed_size, range(LARGEST + 1)))


def _digits(number: int, base: int) -> list[int]:
    digits = []
    while number:
        number, digit = divmod(number, base)
        digits.append(digit)
    return digits


def _folded(number: int, bases: list[int]) -> str:
    """Push the digits, lowest first, then loop: multiply by the base and add a popped digit."""
    sizes = _pushed_sizes()

    def size_in(base: int) -> int:
        digits = _digits(number, base)
        return sizes[base] + sizes[len(digits) - 1] + sum([sizes[digit] for digit in digits])

    base = min(bases, key=size_in)
    *low, top = _digits(number, base)
    pushes = [shortest(*map(push, small_numbers().numerals(digit))) for digit in low]
    step = block(add(times(HOLE, base), POP))
    return apply(K, small(len(low)), compose(*pushes), step, small(top))
