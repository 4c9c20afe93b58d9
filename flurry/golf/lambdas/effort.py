"""Bounds on the compiler's work. It is counted, not timed, so every machine gives one result."""

from __future__ import annotations

from flurry.core.errors import LimitError

_SEARCH_UNITS = 40_000
_MOST_UNITS = 300_000
_DEEPEST = 220  # a level takes at most three of Python's 1,000 frames


class Effort:
    """Every recursive function of the compiler does its work inside `with effort:`."""

    def __init__(self) -> None:
        self._spent = 0
        self._depth = 0

    @property
    def to_spare(self) -> bool:
        """Is there time to try more than one translation?"""
        return self._spent < _SEARCH_UNITS

    def end_search(self) -> None:
        self._spent = max(self._spent, _SEARCH_UNITS)

    def spend(self, units: int) -> None:
        self._spent += units
        if self._spent > _MOST_UNITS:
            raise LimitError(
                "Size limit exceeded: the term is too large to compile; "
                "functions with fewer variables in scope are cheaper"
            )

    def __enter__(self) -> None:
        self.spend(1)
        if self._depth == _DEEPEST:
            raise LimitError("Nesting limit exceeded: the term's translation is too deep")
        self._depth += 1

    def __exit__(self, *_: object) -> None:
        self._depth -= 1
