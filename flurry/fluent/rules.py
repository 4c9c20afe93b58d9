"""What each operator makes of one argument. Results are in queue order, front first."""

from __future__ import annotations

from flurry.core.errors import FlurryError
from flurry.fluent.terms import EMPTY, Elements, List, Marker, Operator, String, Token, polarise
from flurry.fluent.tokens import token_span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from flurry.core.view import Span
    from flurry.fluent.terms import Data, Term

    Result: TypeAlias = "tuple[Term | Elements, ...]"

END_NORM = "endNorm"
_TRUE = "true"


class InteractionError(FlurryError):
    """An operator was given what it cannot take. The run adds where the operator is written."""


def _dup(_: Operator, x: Data) -> Result:
    return x, x


def _drop(_: Operator, x: Data) -> Result:
    return ()


def _swap(swap: Operator, x: Data) -> Result:
    return (x, swap.held[0]) if swap.held else _holding(swap, x)


def _cons(cons: Operator, x: Data) -> Result:
    if not cons.held:
        return _holding(cons, x)
    return (List(cons.held[0], x if type(x) is List else List(x, EMPTY)),)


def _uncons(_: Operator, x: Data) -> Result:
    if type(x) is not List or x is EMPTY:
        raise InteractionError("uncons needs a non-empty list")
    return x.first, x.others


def _tokens(tokens: Operator, x: Data) -> Result:
    if type(x) is not String:
        raise InteractionError("tokens needs a string")
    span = token_span(x.source, x.start, x.end, x.name)
    if span is None:
        return ()
    start, end = span
    if x.source[start] == '"':
        first: Token = String(x.source, start + 1, end - 1, x.name, span)
    else:
        first = token(x.source[start:end], span)
    return first, _again(tokens), String(x.source, end, x.end, x.name, None)


def _lists(lists: Operator, x: Data) -> Result:
    return Operator("nest", lists.span) if x.text == "(" else x, _again(lists)


def _nest(nest: Operator, x: Data) -> Result:
    return (EMPTY,) if x.text == ")" else (Operator("cons", nest.span), x, _again(nest))


def _flat(flat: Operator, x: Data) -> Result:
    if type(x) is not List:
        raise InteractionError("flat needs a list")
    return (_CLOSE,) if x is EMPTY else (x.first, _again(flat), x.others)


def _pol(_: Operator, x: Data) -> Result:
    return (polarise(x),)


def _pols(pols: Operator, x: Data) -> Result:
    return Operator("pol", pols.span), x, _again(pols)


def _apply(_: Operator, x: Data) -> Result:
    if type(x) is not List:
        return (polarise(x),)
    return () if x is EMPTY else (Elements(x),)


def _fix(fix: Operator, x: Data) -> Result:
    return Operator("apply", fix.span), x, List(Token("fix", fix.span, fix), List(x, EMPTY))


def _cond(cond: Operator, x: Data) -> Result:
    choices = cond.held
    if len(choices) == 1 and type(choices[0]) is List and choices[0] is not EMPTY:
        choices = choices[0].first, choices[0].others
    if len(choices) < 2:
        return _holding(cond, x)
    return (choices[0] if type(x) is Marker and x.text == _TRUE else choices[1],)


def _start_norm(start_norm: Operator, x: Data) -> Result:
    return x, _again(start_norm)


def end_norm(operator: Operator, marker: Data) -> Result:
    """The marker `endNorm` overrides every other rule."""
    if operator.name == "startNorm":
        return ()
    return marker, token(operator.name, operator.span), *operator.held


RULES: dict[str, Callable[[Operator, Data], Result]] = {
    "dup": _dup,
    "drop": _drop,
    "swap": _swap,
    "cons": _cons,
    "uncons": _uncons,
    "tokens": _tokens,
    "lists": _lists,
    "nest": _nest,
    "flat": _flat,
    "pol": _pol,
    "pols": _pols,
    "apply": _apply,
    "fix": _fix,
    "cond": _cond,
    "startNorm": _start_norm,
}


def token(text: str, span: Span | None) -> Token:
    """Any token but a string, along with what polarising will make of it."""
    if text in RULES:
        return Token(text, span, Operator(text, span, written=True))
    return Token(text, span, Marker(text, span) if text in (_TRUE, END_NORM) else None)


_CLOSE = token(")", None)


def _holding(operator: Operator, x: Data) -> Result:
    return (Operator(operator.name, operator.span, (*operator.held, x)),)


def _again(operator: Operator) -> Operator:
    return Operator(operator.name, operator.span) if operator.written else operator
