"""Work that visits every item of a nested list: spelling it out, and comparing two.

It is done a share at a time, one share to a step, so that no step is long.
"""

from __future__ import annotations

from flurry.core.errors import LimitError
from flurry.curry import limits
from flurry.curry.lists import Branch, List
from flurry.curry.values import Function, Raised

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Self

    from flurry.curry.lists import Tree
    from flurry.curry.values import Value

SHARE = 5_000  # visits
CHARACTERS_PER_VISIT = 200  # handling this much of a string takes about as long as a visit


class Bracket:
    def __init__(self, text: str) -> None:
        self.text = text


OPEN, CLOSE = Bracket("["), Bracket("]")


class Walk:
    """The brackets and the other values within a value, in the order in which they are written."""

    def __init__(self, value: Value, *, opens_exceptions: bool = False) -> None:
        self.pending: list[Value | Bracket | Branch] = [value]  # next last
        self.visits = 0
        self._opens_exceptions = opens_exceptions

    def take(self, most: int) -> list[Value | Bracket]:
        pending, visits, goal = self.pending, self.visits, self.visits + most
        pieces: list[Value | Bracket] = []
        while pending and visits < goal:
            part = pending.pop()
            if type(part) is Raised and self._opens_exceptions:
                part = part.caught()
            if isinstance(part, Branch):
                self._push(part.right, part.left)
                continue
            if type(part) is List:
                pending.append(CLOSE)
                self._push(part.back, part.middle, part.front[part.start :])
                part = OPEN
            elif type(part) is str:
                visits += len(part) // CHARACTERS_PER_VISIT
            pieces.append(part)
            visits += 1
        self.visits = visits
        return pieces

    def _push(self, *trees: Tree) -> None:
        for tree in trees:
            if isinstance(tree, Branch):
                self.pending.append(tree)
            elif tree:
                self.pending += reversed(tree)

    def copy(self) -> Walk:
        twin = Walk.__new__(Walk)
        vars(twin).update(vars(self), pending=self.pending.copy())
        return twin


class Work:
    """A primitive's result that is still being worked out."""

    def __init__(self, *walks: Walk) -> None:
        self.walks = walks

    def advance(self) -> Value | None:
        """Do one share. The result is None until the last."""
        raise NotImplementedError

    def _take_shares(self) -> list[list[Value | Bracket]]:
        if self.walks[0].visits > limits.VISITS:
            raise LimitError(
                f"List size limit exceeded: a list to be written or compared has over "
                f"{limits.VISITS:,} items and brackets"
            )
        return [walk.take(SHARE) for walk in self.walks]

    def copy(self) -> Self:
        twin = type(self).__new__(type(self))
        vars(twin).update(vars(self), walks=tuple(walk.copy() for walk in self.walks))
        return twin


class Spelling(Work):
    def __init__(self, value: Value) -> None:
        super().__init__(Walk(value, opens_exceptions=True))
        self._shares: tuple[str, ...] = ()
        self._length = 0
        self._previous: Value | Bracket = OPEN

    def advance(self) -> str | None:
        (pieces,) = self._take_shares()
        share = spaced(pieces, list(map(spelling, pieces)), self._previous)
        self._length += len(share)
        limits.check_length("a string", self._length)
        self._shares += (share,)
        self._previous = pieces[-1]
        return None if self.walks[0].pending else "".join(self._shares)


class Comparison(Work):
    def __init__(self, left: List, right: List) -> None:
        super().__init__(Walk(left), Walk(right))

    def advance(self) -> bool | None:
        left, right = self._take_shares()
        if len(left) != len(right) or not all(map(same, left, right)):
            return False
        return None if self.walks[0].pending else True


def same(left: object, right: object) -> bool:
    """Equality for all but a pair of lists."""
    kind = type(left)
    return kind is type(right) and left == right and kind is not Function and kind is not Raised


def spelling(piece: Value | Bracket) -> str:
    """The text of anything but a list or an exception."""
    if type(piece) is Bracket:
        return piece.text
    if type(piece) is bool:
        return "true" if piece else "false"
    return "<function>" if type(piece) is Function else str(piece)


def spaced(
    pieces: list[Value | Bracket], texts: list[str], previous: Value | Bracket = OPEN
) -> str:
    """The texts of `pieces`, with a space between neighbours in a list."""
    return "".join(
        text if before is OPEN or piece is CLOSE else " " + text
        for before, piece, text in zip([previous, *pieces], pieces, texts, strict=False)
    )
