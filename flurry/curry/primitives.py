"""The primitives. Each is a table from the types of its arguments to what it does with them."""

from __future__ import annotations

import math
import operator

from flurry.core.errors import quoted
from flurry.curry import arithmetic
from flurry.curry.limits import check_length
from flurry.curry.lists import List, list_of
from flurry.curry.numbers import read_float, read_integer
from flurry.curry.values import TYPE_NAMES, Raised, fault
from flurry.curry.walks import Comparison, Spelling, same, spelling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import TypeAlias

    from flurry.curry.console import Console
    from flurry.curry.values import Value
    from flurry.curry.walks import Work

    Action: TypeAlias = "Callable[..., Value | Work]"
    Cases: TypeAlias = "dict[tuple[type, ...], Action]"

_ANYTHING = tuple(TYPE_NAMES)
_PLAIN = tuple(kind for kind in TYPE_NAMES if kind is not Raised)
_NUMBER = (int, float)
_IEEE = ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")


def primitives(console: Console) -> dict[str, Cases]:
    return {
        "+": _arithmetic("+", operator.add) | {(str, str): _concatenate, (List, List): List.joined},
        "-": _arithmetic("-", operator.sub),
        "*": _arithmetic("*", operator.mul),
        "/": _numeric(arithmetic.divide_integers, arithmetic.divide_floats),
        "%": {(int, int): arithmetic.remainder},
        "<": _numeric(operator.lt, lambda left, right: float(left) < float(right)),
        ">": _numeric(operator.gt, lambda left, right: float(left) > float(right)),
        "=": _over(same, _PLAIN, _PLAIN) | {(int, int): operator.eq, (List, List): _same_lists},
        "&": {(bool, bool): operator.and_},
        "|": {(bool, bool): operator.or_},
        "!": {(bool,): operator.not_},
        "?": _over(lambda test, yes, no: yes if test else no, [bool], _ANYTHING, _ANYTHING),
        "car": {(List,): _car},
        "cdr": {(List,): _cdr},
        "list": {(str,): list_of, (List,): lambda items: items},
        "strlen": {(str,): len},
        "substr": {(str, int, int): _substring},
        "int": {
            (float,): arithmetic.to_integer("int", math.trunc),
            (str,): _reading("int", read_integer),
        },
        "float": {(int,): float, (str,): _reading("float", read_float)},
        "string": _over(spelling, _PLAIN) | {(List,): Spelling},
        ">>": {(str,): console.write_line},
        "<<": {(): console.read_line},
        "raise": _over(lambda payload: Raised("error", payload), _PLAIN),
        "~": _over(lambda payload: Raised("return", payload), _PLAIN),
        "catch": _over(lambda value: list_of(("ok", value)), _PLAIN) | {(Raised,): Raised.caught},
        "floor": _over(arithmetic.to_integer("floor", math.floor), _NUMBER),
        "ceil": _over(arithmetic.to_integer("ceil", math.ceil), _NUMBER),
        "abs": {(int,): arithmetic.to_integer("abs", abs), (float,): math.fabs},
        "atan2": _over(math.atan2, _NUMBER, _NUMBER),
        **{name: _over(arithmetic.as_ieee(getattr(math, name)), _NUMBER) for name in _IEEE},
    }


def refusal(name: str, cases: Cases, arguments: Sequence[Value]) -> Raised:
    """The exception for arguments that fit no case. An undefined name has no cases."""
    count = len(next(iter(cases), ()))
    if name not in ("?", "catch"):
        passed_on = arguments
    else:
        passed_on = arguments[:1] if len(arguments) == count else ()
    for argument in passed_on:
        if type(argument) is Raised:
            return argument
    if not cases:
        return fault("undefined function", name, "nothing of this name is defined")
    if len(arguments) != count:
        return fault("parameter length", name, f"takes {count}, but was given {len(arguments)}")
    first_fits = any(kinds[0] is type(arguments[0]) for kinds in cases)
    given = " and ".join(TYPE_NAMES[type(argument)] for argument in arguments)
    kind = "type mismatch" if first_fits and count == 2 else "type error"
    return fault(kind, name, f"cannot take {given}")


def _over(action: Action, *parameters: Iterable[type]) -> Cases:
    """One action for every combination of the parameters' types."""
    combinations: list[tuple[type, ...]] = [()]
    for kinds in parameters:
        combinations = [(*earlier, kind) for earlier in combinations for kind in kinds]
    return dict.fromkeys(combinations, action)


def _numeric(on_integers: Action, on_floats: Action) -> Cases:
    return _over(on_floats, _NUMBER, _NUMBER) | {(int, int): on_integers}


def _arithmetic(name: str, operation: Callable[..., int]) -> Cases:
    return _numeric(arithmetic.on_integers(name, operation), operation)


def _reading(name: str, read: Callable[[str], float | None]) -> Action:
    def apply(text: str) -> Value:
        number = read(text)
        if number is None:
            return fault("parse error", name, f"cannot read {quoted(text)}")
        return number

    return apply


def _concatenate(left: str, right: str) -> str:
    check_length("a string", len(left) + len(right))
    return left + right


def _same_lists(left: List, right: List) -> bool | Work:
    if left.length != right.length:
        return False
    return Comparison(left, right) if left.length else True


def _car(items: List) -> Value:
    return items.front[items.start] if items.length else _empty("car")


def _cdr(items: List) -> Value:
    return items.rest() if items.length else _empty("cdr")


def _empty(name: str) -> Raised:
    return fault("runtime error", name, "the list is empty")


def _substring(text: str, start: int, count: int) -> Value:
    if start < len(text) and min(start, count) < 0:
        return fault("runtime error", "substr", "the start and the count cannot be negative")
    return text[start : start + count]
