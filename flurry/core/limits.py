"""Size limits that hold for every language. docs/limits.md gives the reasons."""

from __future__ import annotations

from flurry.core.errors import LimitError

SOURCE_BYTES = 4 * 2**20
STDIN_BYTES = 4 * 2**20
NUMBER_BITS = 2**20
NUMBER_DIGITS = 315_652  # every number with this many digits fits in NUMBER_BITS


def check_size(what: str, size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(f"Size limit exceeded: {what} is larger than {limit // 2**20} MiB")


def number_too_large(what: str) -> LimitError:
    return LimitError(f"Number size limit exceeded: {what} has more than {NUMBER_DIGITS:,} digits")
