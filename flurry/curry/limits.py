"""How far a Curry program may grow. docs/curry.md lists these."""

from __future__ import annotations

from flurry.core.errors import LimitError

FRAMES = 1_000_000
HELD = 5_000_000  # operands, definitions and unfinished calls, in all frames together
LENGTH = 2**24  # of a string or a list
VISITS = 2_000_000  # by one `string` or `=`, which sees a shared list each time it occurs


def check_length(what: str, length: int) -> None:
    if length > LENGTH:
        raise LimitError(f"Length limit exceeded: {what} is longer than {LENGTH:,}")
