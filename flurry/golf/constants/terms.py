"""Putting terms together as text, without redundant brackets.

A term may contain one HOLE, which stands for a value supplied later. Nothing
before the hole has a lasting effect on the stack, so `{}` can always fill it.
"""

from __future__ import annotations

from collections.abc import Callable

K = "()"
S = "<>"
POP = "{}"
HEIGHT = "[]"
PEEK = "({})"
IDENTITY = "{{}}"
ZERO = "[(){{}}]"
SHORT_ZERO = "[<>()]"  # calls its function once, so it serves only where that has no effect
SUCC = "[<><<>()>]"
HOLE = "xx"  # as long as the pop that it may become

# A term's shape is its outer bracket, if a surrounding term can make that bracket redundant.
APPLICATION = "["
COMPOSITION = "<"
ATOM = ""


def shape(term: str) -> str:
    return term[0] if len(term) > 2 and term[0] in (APPLICATION, COMPOSITION) else ATOM


def opened(term: str, redundant: str = APPLICATION) -> str:
    """The term without its outer brackets, if it has the `redundant` shape."""
    return term[1:-1] if len(term) > 2 and term[0] == redundant else term


def apply(function: str, *arguments: str) -> str:
    return f"[{opened(function)}{''.join(arguments)}]"


def compose(*terms: str) -> str:
    if len(terms) == 1:
        return terms[0]
    return f"<{''.join([opened(term, COMPOSITION) for term in terms])}>"


def push(term: str) -> str:
    return f"({opened(term)})"


def block(term: str) -> str:
    """The function that puts its argument in the hole."""
    return "{" + opened(term.replace(HOLE, POP)) + "}"


def add(left: str, right: str) -> str:
    """`S <B left> right`, a sum that takes the same few steps at any size."""
    return apply(S, compose(S, K, left), right)


def sharing_hole(build: Callable[[str, str], str]) -> Callable[[str, str], str]:
    """Adapt `build` to two terms with holes: the first pushes the value, and the second pops it."""
    return lambda first, second: build(first.replace(HOLE, push(HOLE)), second.replace(HOLE, POP))


def absorbed_shape(term: str) -> str:
    """The shape that loses its brackets when it fills the hole."""
    before = term[: term.index(HOLE)]
    depth = 0
    for distance, bracket in enumerate(reversed(before)):
        depth += 1 if bracket in ")]}>" else -1
        if depth < 0:
            return COMPOSITION if bracket == "<" else ATOM if distance else APPLICATION
    return ATOM


def fill(term: str, value: str) -> str:
    return term.replace(HOLE, opened(value, absorbed_shape(term)))


def shortest(*terms: str) -> str:
    return min(terms, key=len)
