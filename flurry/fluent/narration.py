"""Saying in words what a Fluent step did."""

from __future__ import annotations

from flurry.core.errors import FlurryError
from flurry.core.view import Event
from flurry.fluent.machine import Machine, terms_of
from flurry.fluent.picture import show, show_all, span
from flurry.fluent.terms import Operator

_ROOM = 60


class Narrator:
    """Notes the front of the queue and the top operator, before a step takes them."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._front, self._span = machine.front(), span(machine)
        self._operator = machine.stack[-1] if machine.stack else None

    def event(self, failure: FlurryError | None) -> Event:
        front = show(self._front, _ROOM)
        if isinstance(self._front, Operator) or self._operator is None:
            pushes = isinstance(self._front, Operator)
            outcome = " fails" if failure else " goes on" if self._machine.printer else ""
            text = f"{'push' if pushes else 'output'}: {front}{outcome}"
            return Event(text, self._span, pushed=int(pushes and not failure))
        operator = show(self._operator, _ROOM)
        interaction = f"{self._operator.name}: {operator} {front}"
        if failure:
            return Event(f"{interaction} fails", self._span)
        result = show_all(terms_of(self._machine.result), 2 * _ROOM)
        text = f"{interaction} = {result}" if result else f"{interaction} leaves nothing"
        return Event(text, self._span, popped=operator)
