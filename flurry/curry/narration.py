"""Saying in words what a Curry step did."""

from __future__ import annotations

from flurry.core.errors import FlurryError
from flurry.core.view import Event
from flurry.curry import instructions as op
from flurry.curry.machine import Machine
from flurry.curry.notation import show, show_call
from flurry.curry.picture import redex, span
from flurry.curry.values import Raised

_ROOM = 80


class Narrator:
    """Notes the redex before a step, since the step consumes it."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._instruction = machine.code.instructions[machine.address]
        self._redex, self._span = redex(machine, _ROOM), span(machine)
        self._depth, self._frame = len(machine.frames), machine.frames[-1]

    def event(self, failure: FlurryError | None) -> Event:
        machine = self._machine
        if failure:
            return Event(f"limit: {self._redex} goes past a limit", self._span)
        if len(machine.frames) > self._depth:
            return Event(f"call: {self._redex}", self._span, pushed=1)
        result = show(machine.result, _ROOM)
        if len(machine.frames) == self._depth:
            return Event(self._within_frame(result), self._span)
        frame = show_call(*self._frame[:2], _ROOM)
        if isinstance(machine.result, Raised):
            return Event(f"exception: {result} ends {frame}", self._span, popped=frame)
        return Event(f"return: {frame} = {result}", self._span, popped=frame)

    def _within_frame(self, result: str) -> str:
        operation, a, _, _ = self._instruction
        failed = isinstance(self._machine.result, Raised)
        if work := self._machine.work:
            return f"primitive: {self._redex} goes on, {work.walks[0].visits:,} parts so far"
        if operation == op.STATEMENT:
            return f"statement: {result} is dropped"
        if operation == op.LIST:
            return f"list: {result}"
        if operation == op.DEFINE and not failed:
            return f"{'define' if a else 'function'}: {self._redex}"
        if operation == op.CHECK and not failed:
            return f"check: {self._redex} has a function and a list"
        rule = {op.ARGUMENTS: "arguments", op.DEFINE: "define", op.PRIMITIVE: "primitive"}
        return f"{rule.get(operation, 'check')}: {self._redex} = {result}"
