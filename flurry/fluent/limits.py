"""How far a Fluent program may grow. docs/fluent.md lists these."""

from __future__ import annotations

from flurry.core.errors import LimitError

STACK = 500_000
QUEUE = 500_000
REACH = 500_000  # elements passed, at every level, on the way to a list's farthest one
SIZE = 1e100  # characters in any list; only sharing gets near it, so doubling is stopped early
PRINTED = 2**24  # characters in one output term


def exceeded(name: str, what: str, limit: int, unit: str) -> LimitError:
    return LimitError(f"{name} limit exceeded: {what} over {limit:,} {unit}")
