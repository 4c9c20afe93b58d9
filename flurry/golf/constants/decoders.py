"""Decoders: functions that are applied to one two-byte token after another and push a text.

The tokens are the nilads. Given `K x`, y and z, they tell themselves apart:

    ()  gives  x
    []  gives  x z       for any height but 0; on an empty stack `{}` does the same
    <>  gives  x (y z)

A decoder's step takes one token and updates the character on top of the stack.
The step is wrapped so that it returns the next decoder, and a numeral nests
as many of these as there are tokens. Any that are left over do nothing.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Protocol

from flurry.golf.constants.arithmetic import small, times
from flurry.golf.constants.table import LARGEST
from flurry.golf.constants.terms import (
    HEIGHT,
    HOLE,
    PEEK,
    POP,
    SHORT_ZERO,
    SUCC,
    K,
    S,
    apply,
    block,
    compose,
    push,
)


class Decoder(Protocol):
    def tokens(self, code: int, *, first: bool) -> list[str]:
        """The tokens that push a character, or none if it is out of reach. It is `first` on an empty stack."""

    def layer(self) -> str:
        """A function that, given a decoder, makes one that first reads some more tokens."""

    def layers_for(self, characters: int, tokens: int) -> int: ...


def _layer_of(step: str) -> str:
    return block(compose(apply(K, HOLE), step))


class Binary:
    """`()` starts a character with the bit 1, `[]` appends a 0 and `<>` appends a 1."""

    def tokens(self, code: int, *, first: bool) -> list[str]:
        if code == 0:
            # This token pushes a 0 and then, being the identity, doubles it.
            return [apply(push(SHORT_ZERO), K)]
        bits = [S if bit == "1" else HEIGHT for bit in f"{code:b}"[1:]]
        if first and bits:  # popping the empty stack gives the leading 1
            return [POP if bits[0] == HEIGHT else S, *bits[1:]]
        return [] if first else [K, *bits]

    def layer(self) -> str:
        # As x, this drops the old character. Pushed by `()`, it serves as the numeral 1.
        replace = block(apply(K, HOLE, POP))
        return _layer_of(block(push(apply(HOLE, apply(K, replace), SUCC, times(PEEK, 2)))))

    def layers_for(self, characters: int, tokens: int) -> int:
        return tokens


class Ternary:
    """A character is the digit or digits of `lead`, then `width` tokens for digits in base 3."""

    _DIGITS = (HEIGHT, S, K)

    def __init__(self, width: int, lead: int) -> None:
        self._width = width
        self._lead = lead

    def tokens(self, code: int, *, first: bool) -> list[str]:
        if code // 3**self._width != self._lead:
            return []
        tokens = [self._DIGITS[code // 3**place % 3] for place in reversed(range(self._width))]
        return [POP, *tokens[1:]] if first and tokens[0] == HEIGHT else tokens

    def layer(self) -> str:
        # x is 2, z is 0, and y is 0 too, so that `y z` is 1.
        digit = apply(HOLE, apply(K, small(2)), push(SHORT_ZERO), POP)
        step = block(push(apply(digit, SUCC, times(POP, 3))))
        start = block(apply(K, HOLE, push(small(self._lead) if self._lead else SHORT_ZERO)))
        return compose(block(compose(HOLE, start)), apply(small(self._width), _layer_of(step)))

    def layers_for(self, characters: int, tokens: int) -> int:
        return characters


def decoders_for(codes: Sequence[int]) -> list[Decoder]:
    """The binary decoder, and for each width the ternary one that covers most of the text."""
    decoders: list[Decoder] = [Binary()]
    width = 1
    while 3 ** (width - 1) <= max(codes):
        lead, _ = Counter(code // 3**width for code in codes).most_common(1)[0]
        if lead <= LARGEST:
            decoders.append(Ternary(width, lead))
        width += 1
    return decoders
