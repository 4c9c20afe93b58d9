"""Where a Fluent stepper pauses: at a marked token, or past an operator's work."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from flurry.fluent.machine import Machine
from flurry.fluent.terms import EMPTY, Elements, Operator


def until_breakpoint(machine: Machine, offsets: Sequence[int]) -> Callable[[], bool]:
    """True when a marked token is at the front for the program's sake, not just to be read.

    A parenthesis is used up by being read, so that is when it counts.
    """

    def arrived() -> bool:
        if not machine.queue:
            return False
        front = machine.front()
        if not front.span or not any(front.span[0] <= at < front.span[1] for at in offsets):
            return False
        if isinstance(front, Operator):
            return front.written
        if front.text in ("(", ")") and _is_reading(machine):
            return machine.stack[-1].name == "lists"
        return not _is_reading(machine)

    return arrived


def until_stepped_over(machine: Machine) -> Callable[[], bool]:
    """The operators that read the source never finish, so for them: until the program's turn."""
    if not machine.queue:
        return lambda: True
    if _is_reading(machine):
        return lambda: not (machine.queue and _is_reading(machine))
    if isinstance(machine.front(), Operator) or machine.stack:
        return _Work(machine).is_finished
    return lambda: not machine.printer


class _Work:
    """An operator's work is over once it has its arguments and its results have left the queue."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        front = machine.front()
        pushing = isinstance(front, Operator)
        self._place = len(machine.stack) - (not pushing)  # the operator's, on the stack
        self._span = (front if pushing else machine.stack[-1]).span
        self._waiting = True
        self._behind = _entries_behind_front(machine)

    def is_finished(self) -> bool:
        queue, stack = self._machine.queue, self._machine.stack
        if not queue:
            return True
        self._waiting = self._waiting and len(stack) > self._place
        if not self._waiting:
            if len(queue) > self._behind:
                return False
            # It can come back in its own results, to wait for more, as `swap` and `nest` do.
            self._waiting = any(
                operator.span == self._span and not operator.written for operator in stack[-1:]
            )
            self._place = len(stack) - 1
        self._behind = _entries_behind_front(self._machine)
        return not self._waiting


def _entries_behind_front(machine: Machine) -> int:
    entry = machine.queue[-1]
    stays = isinstance(entry, Elements) and entry.items.others is not EMPTY
    return len(machine.queue) - (not stays)


def _is_reading(machine: Machine) -> bool:
    """Does the next step belong to the operators that read the source?"""
    front = machine.front()
    if isinstance(front, Operator):
        return front.span is None
    return bool(machine.stack) and machine.stack[-1].span is None
