"""Where a Curry breakpoint pauses: before the step that the marked token stands for."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence

from flurry.curry.compiler import Code
from flurry.curry.instructions import RETURN, STATEMENT
from flurry.curry.machine import Machine
from flurry.curry.syntax import BODIES


def until_breakpoint(machine: Machine, offsets: Sequence[int]) -> Callable[[], bool]:
    """A marked definition also pauses the run each time its body is entered."""
    code = machine.code
    marks = {_mark(code, offset) for offset in offsets if 0 <= offset < len(code.source)}
    depth = len(machine.frames)

    def arrived() -> bool:
        nonlocal depth
        entered, depth = len(machine.frames) > depth, len(machine.frames)
        if machine.halted or machine.work:
            return False
        if entered and (machine.frames[-1][2].definition, False) in marks:
            return True
        ends = code.instructions[machine.address][0] in (STATEMENT, RETURN)
        return (code.origins[machine.address].index, ends) in marks

    return arrived


def _mark(code: Code, offset: int) -> tuple[int, bool] | None:
    """The node that an offset stands for, and whether it means that statement's end."""
    nodes = code.nodes
    node = inner = nodes[bisect_right(nodes, offset, key=lambda node: node.start) - 1]
    while node.index and offset >= node.end:
        node, inner = nodes[node.parent], node
    if node.kind in BODIES and node is not inner:  # after one of its statements
        return (inner.index, True) if code.source[offset] == ";" else None
    # A constant has no step of its own, so take the step that uses it.
    while node.constant is not None:
        if nodes[node.parent].kind in BODIES:
            return node.index, True
        node = nodes[node.parent]
    return node.index, False
