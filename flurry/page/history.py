"""Checkpoints of a run, in bounded memory. Going back is restoring one and replaying from it."""

from __future__ import annotations

from bisect import bisect_right
from typing import Any, NamedTuple

SPACING = 20_000  # steps between checkpoints, until they have to be thinned
MOST_CHECKPOINTS = 200
MOST_WORDS = 24_000_000
_WORDS_PER_STEP = 16  # copying this many words takes far less time than one step


class Checkpoint(NamedTuple):
    steps: int
    state: Any
    words: int
    stdout: int  # how much of each stream had been written
    stderr: int


class History:
    def __init__(self, first: Checkpoint) -> None:
        self.checkpoints = [first]
        self.nearby = first  # just before the last jump's target, so that Back again is quick
        self._spacing = SPACING

    def is_due(self, steps: int) -> bool:
        last = self.checkpoints[-1]
        return steps - last.steps >= max(self._spacing, last.words // _WORDS_PER_STEP)

    def add(self, checkpoint: Checkpoint) -> None:
        kept = self.checkpoints
        kept.append(checkpoint)
        while len(kept) > 2 and (
            len(kept) > MOST_CHECKPOINTS or sum(each.words for each in kept) > MOST_WORDS
        ):
            del kept[1:-1:2]
            self._spacing = max(self._spacing, checkpoint.steps // len(kept))

    def latest(self, steps: int) -> Checkpoint:
        """The last checkpoint that is not past this step."""
        index = bisect_right(self.checkpoints, steps, key=lambda each: each.steps) - 1
        found = self.checkpoints[index]
        return self.nearby if found.steps < self.nearby.steps <= steps else found
