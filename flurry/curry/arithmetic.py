"""The numeric primitives, wherever Python's own operation is not already Curry's."""

from __future__ import annotations

import math

from flurry.curry.numbers import LARGEST, SMALLEST
from flurry.curry.values import Raised, fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def on_integers(name: str, operation: Callable[[int, int], int]) -> Callable[..., int | Raised]:
    def apply(left: int, right: int) -> int | Raised:
        result = operation(left, right)
        return result if SMALLEST <= result <= LARGEST else _overflow(name)

    return apply


def to_integer(name: str, operation: Callable[..., int]) -> Callable[..., int | Raised]:
    def apply(number: float) -> int | Raised:
        if math.isfinite(number) and SMALLEST <= (result := operation(number)) <= LARGEST:
            return result
        return _overflow(name)

    return apply


def divide_integers(dividend: int, divisor: int) -> int | Raised:
    if not divisor:
        return _by_zero("/")
    size = abs(dividend) // abs(divisor)
    quotient = size if (dividend < 0) == (divisor < 0) else -size
    return quotient if quotient <= LARGEST else _overflow("/")


def divide_floats(dividend: float, divisor: float) -> float | Raised:
    return dividend / divisor if divisor else _by_zero("/")


def remainder(dividend: int, divisor: int) -> int | Raised:
    if not divisor:
        return _by_zero("%")
    size = abs(dividend) % abs(divisor)
    return -size if dividend < 0 else size


def as_ieee(function: Callable[[float], float]) -> Callable[[float], float]:
    """Python raises where IEEE gives NaN or an infinity."""

    def apply(number: float) -> float:
        try:
            return function(number)
        except OverflowError:
            return math.inf
        except ValueError:
            return -math.inf if function is math.log and number == 0 else math.nan

    return apply


def _overflow(name: str) -> Raised:
    return fault("runtime error", name, "the result is not a 64-bit integer")


def _by_zero(name: str) -> Raised:
    return fault("division by zero", name, "the divisor is zero")
