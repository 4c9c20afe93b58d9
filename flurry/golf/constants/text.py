"""Programs that leave a text on the stack: the shortest of direct pushes and each decoder."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from flurry.golf.constants.arithmetic import at_least
from flurry.golf.constants.decoders import Decoder, decoders_for
from flurry.golf.constants.pushes import Pusher, Stretch, nested
from flurry.golf.constants.terms import K, apply, compose, opened, shortest

_ASIDE_BYTES = len(apply(K))


def program_for(codes: Sequence[int]) -> str:
    if not codes:
        return ""
    stretches = list(_stretches(codes))
    pusher = Pusher(codes)
    programs = [_in_order(nested([pusher.term(stretch) for stretch in stretches]))]
    for decoder in decoders_for(codes):
        stream = _Stream(decoder, pusher)
        for stretch in stretches:
            stream.write(stretch)
        if stream.tokens:
            programs.append(stream.program())
    return shortest(*programs)


def _stretches(codes: Sequence[int]) -> Iterator[Stretch]:
    height, previous = 0, None
    for code, group in groupby(codes):
        length = len(list(group))
        yield Stretch(code, length, height, previous)
        height, previous = height + length, code


def _in_order(terms: Sequence[str]) -> str:
    """A program whose result is its first term's. A product of them all would be slow to read."""
    first, *rest = terms
    return opened(apply(K, first, compose(*rest)) if rest else first)


class _Stream:
    """The tokens for one decoder. Shorter direct pushes ride along as `[() token aside]`."""

    def __init__(self, decoder: Decoder, pusher: Pusher) -> None:
        self._decoder = decoder
        self._pusher = pusher
        self.tokens: list[str] = []
        self._characters = 0
        self._opening: list[str] = []  # pushes that come before the first token
        self._aside: list[str] = []  # pushes that wait for a token to ride on

    def write(self, stretch: Stretch) -> None:
        """Push the stretch directly, spell it, or spell one character and copy that."""
        code, length, height, _ = stretch
        direct = self._pusher.term(stretch)
        tokens = self._decoder.tokens(code, height)
        each = len("".join(tokens))
        copies = (
            self._pusher.term(Stretch(code, length - 1, height + 1, code)) if length > 1 else ""
        )
        spelt_size = each * length
        copied_size = each + _ASIDE_BYTES + len(copies)
        direct_size = len(direct) + (0 if self._aside else _ASIDE_BYTES)
        if not tokens or direct_size < min(spelt_size, copied_size):
            self._aside.append(direct)
            return
        self._spell(tokens)
        if copied_size < spelt_size:
            self._aside.append(copies)
        else:
            for _ in range(length - 1):
                self._spell(self._decoder.tokens(code, height + 1))

    def _spell(self, tokens: list[str]) -> None:
        first, *rest = tokens
        if not self.tokens:
            self._opening = nested(self._aside)
        elif self._aside:
            first = apply(K, first, compose(*nested(self._aside)))
        self._aside = []
        self.tokens += first, *rest
        self._characters += 1

    def program(self) -> str:
        layers = self._decoder.layers_for(self._characters, len(self.tokens))
        # Any value will do as the innermost decoder, so the opening pushes go there.
        # A spare layer then keeps their product from becoming the result.
        core, spare = (compose(*self._opening), 1) if self._opening else (K, 0)
        decoded = apply(at_least(layers + spare), self._decoder.layer(), core, *self.tokens)
        return _in_order([decoded, *nested(self._aside)])
