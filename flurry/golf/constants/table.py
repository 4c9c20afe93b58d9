"""The shortest known term for every small number, found in order of length.

Two sorts of term are built from each other. A *numeral* is a closed term for n.
A *chain* has a hole for a function f, and gives f composed n times; a block around
it is a literal. All numbers of one length are settled before the next length starts,
and only as many lengths are tried as the questions asked so far need.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from flurry.golf.constants import terms
from flurry.golf.constants.formulas import FIRST_ARGUMENT, Formula, formulas
from flurry.golf.constants.terms import (
    APPLICATION,
    ATOM,
    COMPOSITION,
    HOLE,
    PEEK,
    POP,
    SUCC,
    apply,
    compose,
    fill,
    keeping,
    popping,
    push,
    shortest,
)

LARGEST = 10_000
_LARGEST_IN_FORMULAS = 4


class _Operands:
    """Numbers by the bytes that they add to a term in which one shape loses its brackets."""

    def __init__(self, spellings: Callable[[int], list[str]]) -> None:
        self.spellings = spellings
        self.numbers: dict[int, list[int]] = defaultdict(list)  # each list ascends
        self.bits: dict[int, int] = defaultdict(int)  # the same lists, as sets of bits

    def extend(self, size: int, numbers: list[int]) -> None:
        if numbers:
            self.numbers[size] = sorted(self.numbers[size] + numbers)
            self.bits[size] |= _as_bits(numbers)


class _Rule(NamedTuple):
    """A way to build the sum or the product of two numbers."""

    is_sum: bool
    left: _Operands
    right: _Operands
    overhead: int
    shape: str
    build: Callable[[str, str], str]


_Recipe = tuple[_Rule, int, int]


class _Sort:
    """Numerals, or chains."""

    def __init__(self, largest: int) -> None:
        self.largest = largest
        self.rules: list[_Rule] = []
        self.is_open = [False] + [True] * largest  # no shorter term is known
        self._open_bits = (1 << largest + 1) - 2
        self.sizes: dict[int, int] = {}
        # Only the shortest terms are kept, but one of each shape, as each suits another place.
        shapes = (ATOM, APPLICATION, COMPOSITION)
        self.recipes: dict[str, dict[int, _Recipe]] = {shape: {} for shape in shapes}
        self.operands = {shape: _Operands(self.spellings) for shape in shapes}
        self._spelt: dict[int, list[str]] = {}

    def spellings(self, number: int) -> list[str]:
        """The shortest terms. Operands are shorter still, which bounds the recursion."""
        if number not in self._spelt:
            recipes = [found[number] for found in self.recipes.values() if number in found]
            self._spelt[number] = [_spell(*recipe) for recipe in recipes]
        return self._spelt[number]

    def settle(self, size: int, offers: Sequence[tuple[int, _Recipe]]) -> list[int]:
        """Find the numbers whose shortest term has this size."""
        found: dict[str, dict[int, _Recipe]] = {shape: {} for shape in self.recipes}
        for number, recipe in offers:
            if self.is_open[number]:
                found[recipe[0].shape].setdefault(number, recipe)
        for rule in self.rules:
            (self._find_sums if rule.is_sum else self._find_products)(rule, size, found[rule.shape])
        settled = sorted(set[int]().union(*found.values()))
        for number in settled:
            self.is_open[number] = False
            self.sizes[number] = size
        self._open_bits ^= _as_bits(settled)
        for shape, operands in self.operands.items():
            self.recipes[shape].update(found[shape])
            absorbed = {} if shape == ATOM else found[shape]
            operands.extend(size - 2, list(absorbed))
            operands.extend(size, [number for number in settled if number not in absorbed])
        return settled

    def _find_sums(self, rule: _Rule, size: int, found: dict[int, _Recipe]) -> None:
        wanted = self._open_bits & ~_as_bits(list(found))
        for left_size, lefts in rule.left.numbers.items():
            right_size = size - rule.overhead - left_size
            rights = rule.right.numbers.get(right_size, [])
            by_left = len(lefts) <= len(rights)
            others = rule.right.bits[right_size] if by_left else rule.left.bits[left_size]
            for known in lefts if by_left else rights:
                sums = others << known & wanted
                wanted ^= sums
                while sums:
                    total = sums.bit_length() - 1
                    sums ^= 1 << total
                    left = known if by_left else total - known
                    found[total] = rule, left, total - left

    def _find_products(self, rule: _Rule, size: int, found: dict[int, _Recipe]) -> None:
        is_open = self.is_open
        for left_size, lefts in rule.left.numbers.items():
            rights = rule.right.numbers.get(size - rule.overhead - left_size)
            if not rights:
                continue
            for left in lefts[: bisect_right(lefts, self.largest // rights[0])]:
                for right in rights[: bisect_right(rights, self.largest // left)]:
                    if is_open[left * right]:
                        found[left * right] = rule, left, right


def _as_bits(numbers: list[int]) -> int:
    digits = bytearray(b"0") * (max(numbers, default=0) + 1)
    for number in numbers:
        digits[number] = ord("1")
    return int(digits[::-1], 2)


def _spell(rule: _Rule, left: int, right: int) -> str:
    lefts, rights = rule.left.spellings(left), rule.right.spellings(right)
    return shortest(*[rule.build(first, second) for first in lefts for second in rights])


def _only(number: int, term: str) -> _Operands:
    """A fixed operand, whose bytes count as the rule's overhead."""
    operands = _Operands(lambda _: [term])
    operands.extend(0, [number])
    return operands


def _add_chains(left: str, right: str) -> str:
    return compose(keeping(left), popping(right))


def _add_by_counting(left: str, right: str) -> str:
    return apply(left, SUCC, right)


def _enclose(chain: str, _: str) -> str:
    return terms.block(chain)


class Table:
    """Terms for the numbers from 0 to `largest`."""

    def __init__(self, largest: int, known_formulas: Sequence[Formula] = ()) -> None:
        # Those with the most values come first, so a scan can stop at the first that is too short.
        self.formulas = sorted(known_formulas, key=lambda formula: -len(formula.values))
        self._size = 0
        self._numerals = _Sort(largest)
        self._chains = _Sort(largest)
        self._offers: dict[int, list[tuple[int, _Recipe]]] = defaultdict(list)
        numeral, chain = self._numerals.operands, self._chains.operands
        twice = _only(2, compose(push(HOLE), POP))
        thrice = _only(3, compose(push(HOLE), PEEK, POP))
        self._chains.rules = [
            _Rule(True, chain[COMPOSITION], chain[COMPOSITION], 4, COMPOSITION, _add_chains),
            _Rule(False, twice, chain[APPLICATION], 6, COMPOSITION, fill),
            _Rule(False, thrice, chain[APPLICATION], 10, COMPOSITION, fill),
            _Rule(False, chain[COMPOSITION], chain[ATOM], 0, COMPOSITION, fill),
            _Rule(False, numeral[APPLICATION], chain[ATOM], 2, APPLICATION, apply),
        ]
        self._numerals.rules = [
            _Rule(False, chain[APPLICATION], _only(1, ""), 2, ATOM, _enclose),
            _Rule(False, numeral[COMPOSITION], numeral[COMPOSITION], 2, COMPOSITION, compose),
            _Rule(True, _only(1, SUCC), numeral[ATOM], 10, APPLICATION, apply),
            _Rule(True, numeral[APPLICATION], numeral[ATOM], 12, APPLICATION, _add_by_counting),
            _Rule(True, numeral[COMPOSITION], numeral[ATOM], 10, APPLICATION, terms.add),
        ]
        self._formula_rules = [
            (values, terms.absorbed_shape(term), _formula_rule(term, numeral[ATOM]))
            for term, values in self.formulas
        ]
        self._settle_hole()

    def numerals(self, number: int) -> list[str]:
        """The shortest closed terms for a number, in each shape that is that short."""
        return self._spellings(self._numerals, number) if number else [terms.ZERO]

    def chains(self, number: int) -> list[str]:
        """The shortest terms that compose their hole `number` times, for a positive number."""
        return self._spellings(self._chains, number)

    def size(self, number: int) -> int:
        return self._reach(self._numerals, number) if number else len(terms.ZERO)

    def pushed_size(self, number: int) -> int:
        size = self.size(number)
        return size if not number or number in self._numerals.recipes[APPLICATION] else size + 2

    def _spellings(self, sort: _Sort, number: int) -> list[str]:
        self._reach(sort, number)
        return sort.spellings(number)

    def _reach(self, sort: _Sort, number: int) -> int:
        while number not in sort.sizes:
            self._size += 2
            self._chains.settle(self._size, ())
            for settled in self._numerals.settle(self._size, self._offers.pop(self._size, ())):
                self._offer_formulas(settled)
        return sort.sizes[number]

    def _settle_hole(self) -> None:
        """The chain for 1, from which everything else grows, is the hole alone."""
        hole = _only(1, HOLE)
        self._size = len(HOLE)
        self._chains.settle(self._size, [(1, (_Rule(False, hole, hole, 0, ATOM, fill), 1, 1))])

    def _offer_formulas(self, number: int) -> None:
        index = number - FIRST_ARGUMENT
        if index < 0:
            return
        for values, absorbed, rule in self._formula_rules:
            if index >= len(values):
                break
            saving = 2 if absorbed != ATOM and number in self._numerals.recipes[absorbed] else 0
            size = self._size + rule.overhead - saving
            self._offers[size].append((values[index], (rule, 1, number)))


def _formula_rule(term: str, numerals: _Operands) -> _Rule:
    formula = _Operands(lambda _: [term])
    return _Rule(False, formula, numerals, len(term) - len(HOLE), terms.shape(term), fill)


@cache
def small_numbers() -> Table:
    """The one table that every search shares."""
    seed = Table(_LARGEST_IN_FORMULAS)
    constants = {n: seed.numerals(n)[-1] for n in range(2, _LARGEST_IN_FORMULAS + 1)}
    return Table(LARGEST, formulas(constants, LARGEST))
