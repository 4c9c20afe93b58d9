"""A state as the stepper shows it: the current statement, and the frames.

In the statement, whatever has been evaluated is replaced by its value.
"""

from __future__ import annotations

from flurry.core.view import FOLD, Event, Item, Span, View, cut, stack_rows, with_changes
from flurry.curry import instructions as op
from flurry.curry.machine import Machine
from flurry.curry.notation import show, show_all, show_call, show_source
from flurry.curry.syntax import BODIES

_FRAME_ROOM = 2000
_NAMES_SHOWN = 8


def picture(machine: Machine, room: int, event: Event | None) -> View:
    frames = _frames(machine, stack_rows(room), min(max(room // 10, 20), _FRAME_ROOM))
    stack, folded = with_changes(frames, event), len(machine.frames) - len(frames)
    if machine.halted:
        return View(show(machine.result, room), "", "", stack, folded, None)
    before, after = _context(machine, room // 3)
    return View(before, redex(machine, room // 3), after, stack, folded, span(machine))


def span(machine: Machine) -> Span:
    node = machine.code.origins[machine.address]
    return node.start, node.end


def redex(machine: Machine, room: int) -> str:
    code, values = machine.code, machine.values
    operation, node = code.instructions[machine.address][0], code.origins[machine.address]
    if operation in (op.STATEMENT, op.RETURN):
        return show(values[-1], room)
    if operation == op.CHECK:
        rest = show_source(code.source, code.nodes[node.items[0]].end, node.end, room // 2)
        return f",[{show(values[-1], room // 2)}{rest}"
    count = _operand_count(machine)
    if not count:
        return show_source(code.source, node.start, node.end, room)
    first = len(values) - count
    operands = values[first : first + min(count, room + 1)]
    return f"{cut(node.name, room)}[{show_all(operands, room)}]"


def _operand_count(machine: Machine) -> int:
    operation, _, count, _ = machine.code.instructions[machine.address]
    if operation in (op.PRIMITIVE, op.CALL, op.APPLY, op.LIST):
        return int(count)
    return 1 if operation == op.CHECK else 0


def _context(machine: Machine, room: int) -> tuple[str, str]:
    """The rest of the statement, read outwards from the redex until the room is used up."""
    code, values = machine.code, machine.values
    if code.instructions[machine.address][0] in (op.STATEMENT, op.RETURN):
        return "", ";"
    node = inner = code.origins[machine.address]
    top = len(values) - _operand_count(machine)
    parts: list[str] = []  # last first
    left = room
    while (parent := code.nodes[node.parent]).kind not in BODIES and left > 0:
        first = top - node.place
        while top > first and left > 0:
            top -= 1
            parts.append(show(values[top], max(left // 2, 20)) + " ")
            left -= len(parts[-1])
        if top > first:
            break
        parts.append(cut(parent.name, room) + "[")
        left -= len(parts[-1])
        node = parent
    before, after = "".join(reversed(parts)), show_source(code.source, inner.end, node.end, room)
    if parent.kind in BODIES:
        return before, after + ";"
    return FOLD + before, after.removesuffix(FOLD) + FOLD


def _frames(machine: Machine, rows: int, room: int) -> list[Item]:
    items, end = [], len(machine.hidden)
    for label, arguments, _, _, first in reversed(machine.frames[-rows:]):
        names = [
            cut(name, room) for name, _ in machine.hidden[first : min(end, first + _NAMES_SHOWN)]
        ]
        if end > first + _NAMES_SHOWN:
            names.append(f"and {end - first - _NAMES_SHOWN:,} more")
        aside = f"defines {' '.join(names)}" if names else ""
        items.append(Item(show_call(label, arguments, room), aside))
        end = first
    return items
