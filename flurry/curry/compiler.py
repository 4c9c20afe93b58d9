"""From a syntax tree to flat postfix code.

A name that the text never defines can only be built in, so it is not looked up.
Any other call gets both meanings, which share the code of the arguments.
"""

from __future__ import annotations

from flurry.curry import instructions as op
from flurry.curry.syntax import CALL, DEFINITION, LIST, Node
from flurry.curry.values import Function, fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from flurry.curry.instructions import Instruction
    from flurry.curry.primitives import Cases

_NO_NAME = ""  # never bound: an anonymous definition binds nothing


class Code:
    """The methods that yield a node do so to have its code emitted at that point."""

    def __init__(self, source: str, nodes: list[Node], primitives: dict[str, Cases]) -> None:
        self.source = source
        self.nodes = nodes
        self.instructions: list[Instruction] = []
        self.origins: list[Node] = []  # the node of each instruction
        self.main = Function(0)
        self._primitives = primitives
        self._defined = {node.name for node in nodes if node.kind == DEFINITION}
        self._functions = [self.main]
        self._emit(op.HALT, nodes[0])
        for function in self._functions:  # the list grows as definitions are met
            function.entry = len(self.instructions)
            unfinished = [self._body(nodes[function.definition])]
            while unfinished:
                node = next(unfinished[-1], None)
                if node is None:
                    unfinished.pop()
                else:
                    unfinished.append(self._expression(node))

    def _body(self, node: Node) -> Iterator[Node]:
        if not node.items:
            self._emit(op.LOAD, node, [False])
            self._emit(op.RETURN, node)
        for item in node.items:
            yield self.nodes[item]
            self._emit(op.RETURN if item == node.items[-1] else op.STATEMENT, self.nodes[item])

    def _expression(self, node: Node) -> Iterator[Node]:
        if node.constant is not None:
            self._emit(op.LOAD, node, [node.constant])
        elif node.kind == CALL:
            yield from self._call(node)
        elif node.kind == LIST:
            yield from self._operands(node.items)
            self._emit(op.LIST, node, None, len(node.items))
        else:
            self._functions.append(Function(node.index))
            self._emit(op.DEFINE, node, node.name, self._functions[-1])

    def _operands(self, items: list[int]) -> Iterator[Node]:
        follows_constant = False
        for item in items:
            node = self.nodes[item]
            if follows_constant and node.constant is not None:
                self.instructions[-1][1].append(node.constant)
            else:
                yield node
            follows_constant = node.constant is not None

    def _call(self, node: Node) -> Iterator[Node]:
        name, items = node.name, node.items
        defined = name in self._defined
        if defined:
            self._emit(op.RESOLVE, node, name)
        check = None
        if name == "," and len(items) >= 2:
            evaluated = 2
            yield self.nodes[items[0]]
            fork = self._fork(node)
            check = self._emit(op.CHECK, node, self.nodes[items[1]].kind == LIST)
            if defined:  # put back the None that the fork dropped, for the next fork
                self._emit(op.RESOLVE, node, _NO_NAME)
            self._land(fork)
            yield self.nodes[items[1]]
        else:
            evaluated = 0 if name == "," or name.startswith("_") else len(items)
            yield from self._operands(items[:evaluated])
        fork = self._fork(node)
        built_in = self._built_in(node)
        if defined:
            self._land(fork)
            yield from self._operands(items[evaluated:])
            self._emit(op.CALL, node, name, len(items))
            self.instructions[built_in] = (*self.instructions[built_in][:3], len(self.instructions))
        self._land(check)

    def _built_in(self, node: Node) -> int:
        """Emit the step that a call takes when no definition hides its name."""
        name, count = node.name, len(node.items)
        if name == "," and count >= 2:
            return self._emit(op.APPLY, node, name, 2)
        if name == ",":
            error = fault("parameter length", name, f"takes 2, but was given {count}")
            return self._emit(op.REFUSE, node, error)
        if not name.strip("_"):
            return self._emit(op.ARGUMENTS, node, name, len(name))
        if name.startswith("_"):
            error = fault("undefined function", name, "only underscores can name arguments")
            return self._emit(op.REFUSE, node, error)
        if name == "<<":
            self._emit(op.FLUSH, node)
        return self._emit(op.PRIMITIVE, node, (name, self._primitives.get(name, {})), count)

    def _fork(self, node: Node) -> int | None:
        return self._emit(op.IF_DEFINED, node) if node.name in self._defined else None

    def _land(self, jump: int | None) -> None:
        """Make the instruction at `jump` lead to whatever is emitted next."""
        if jump is not None:
            operation, a, _, following = self.instructions[jump]
            self.instructions[jump] = operation, a, len(self.instructions), following

    def _emit(self, operation: int, node: Node, a: Any = None, b: Any = None) -> int:
        address = len(self.instructions)
        self.instructions.append((operation, a, b, address + 1))
        self.origins.append(node)
        return address
