"""A state as the stepper shows it: the queue, and the operator stack.

An operator is written in square brackets with the arguments that it holds, and a
marker in braces. Fluent has neither sign, so they tell these from plain names.
"""

from __future__ import annotations

from collections.abc import Iterable

from flurry.core.view import FOLD, Event, Item, Span, View, cut, stack_rows, with_changes
from flurry.fluent.machine import Machine, terms_of
from flurry.fluent.printing import Printer
from flurry.fluent.terms import Marker, Operator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from flurry.fluent.terms import Term

_LEAST_ROOM = 20
_OPERATOR_ROOM = 2000


def picture(machine: Machine, room: int, event: Event | None) -> View:
    operator_room = min(max(room // 10, _LEAST_ROOM), _OPERATOR_ROOM)
    items = [
        Item(show(operator, operator_room), "" if operator.span else "reads the source")
        for operator in reversed(machine.stack[-stack_rows(room) :])
    ]
    stack, folded = with_changes(items, event), len(machine.stack) - len(items)
    if not machine.queue:
        return View("", "", "", stack, folded, None)
    terms = terms_of(reversed(machine.queue))
    front = show(next(terms), room // 2)
    behind = show_all(terms, room - len(front))
    return View("", front, behind and f" {behind}", stack, folded, span(machine))


def span(machine: Machine) -> Span | None:
    """The token of the operator that acts next, or else of the term that it acts on."""
    front = machine.front()
    if isinstance(front, Operator) or not machine.stack:
        return front.span
    return machine.stack[-1].span or front.span


def show(term: Term, room: int) -> str:
    if not isinstance(term, Operator):
        text = "↵".join(Printer(term).take(room + 1, room + 1).splitlines())
        return cut(f"{{{text}}}" if isinstance(term, Marker) else text, room)
    return f"[{term.name} {show_all(term.held, room)}]" if term.held else f"[{term.name}]"


def show_all(terms: Iterable[Term], room: int) -> str:
    texts = []
    for term in terms:
        if room <= 0:
            texts.append(FOLD)
            break
        texts.append(show(term, max(room // 2, _LEAST_ROOM)))
        room -= len(texts[-1]) + 1
    return " ".join(texts)
