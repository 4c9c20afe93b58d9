"""The machine. Its state:

    queue     the terms still to be dealt with, front last
    stack     the operators that wait for an argument, top last
    printer   how far the front of the queue has been written, if that takes several steps

A step deals with the front of the queue. An operator is pushed. Data interacts with
the top operator, and the result goes to the front; with no operator, it is output.
"""

from __future__ import annotations

from flurry.core.errors import FlurryError
from flurry.fluent import limits
from flurry.fluent.printing import Printer, token_text
from flurry.fluent.rules import END_NORM, RULES, end_norm
from flurry.fluent.terms import EMPTY, Elements, List, Marker, Operator, String, polarise

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

    from flurry.fluent.rules import Result
    from flurry.fluent.terms import Data, Term

_SHARE = 20_000  # the characters that one step prints of a list, and one call reads or prints


class Machine:
    def __init__(self, terms: Sequence[Term] = ()) -> None:
        self.queue: list[Term | Elements] = [*reversed(terms)]
        self.stack: list[Operator] = []
        self.printer: Printer | None = None
        self.steps = 0
        self.mid_line = False
        self.written: list[str] = []  # not yet handed to the caller
        self.result: Result = ()  # of the last interaction

    @classmethod
    def reading(cls, source: str, name: str) -> Machine:
        readers = (Operator(reader, None) for reader in ("pols", "lists", "tokens"))
        return cls([*readers, String(source, 0, len(source), name, None)])

    def copy(self) -> Machine:
        twin = Machine()
        twin.queue, twin.stack = self.queue.copy(), self.stack.copy()
        twin.printer = self.printer and self.printer.copy()
        twin.steps, twin.mid_line = self.steps, self.mid_line
        return twin

    def front(self) -> Term:
        return next(terms_of(self.queue[-1:]))

    def advance(self, count: int) -> None:
        """Take at most `count` steps. One that fails leaves its term at the front."""
        queue, stack = self.queue, self.stack
        steps, goal, result = self.steps, self.steps + count, self.result
        characters = 0.0
        term: Any  # `type` is much quicker than `isinstance`, but tells a type checker less
        try:
            while queue and steps < goal:
                steps += 1
                term = queue.pop()
                if type(term) is Elements:
                    items = term.items
                    if items.others is not EMPTY:
                        queue.append(Elements(items.others))
                    term = polarise(items.first)
                if type(term) is Operator:
                    if len(stack) >= limits.STACK:
                        raise limits.exceeded("Stack", "the stack has", limits.STACK, "operators")
                    stack.append(term)
                    continue
                if stack:
                    if len(queue) >= limits.QUEUE:
                        raise limits.exceeded("Queue", "the queue has", limits.QUEUE, "terms")
                    operator = stack[-1]
                    ends = type(term) is Marker and term.text == END_NORM
                    result = (end_norm if ends else RULES[operator.name])(operator, term)
                    stack.pop()
                    queue += result[::-1]
                    if operator.name != "tokens":
                        continue
                    characters += _characters_read(term, result)
                else:
                    characters += self._output(term)
                if characters >= _SHARE:
                    break
        except FlurryError:
            queue.append(term)
            raise
        finally:
            self.steps, self.result = steps, result

    def _output(self, term: Data) -> int:
        """Write a term, or the next share of a long list, and say how much that was."""
        if term.size > limits.PRINTED:
            raise limits.exceeded("Output", "a term to print has", limits.PRINTED, "characters")
        if self.mid_line and not self.printer:
            self.written.append(" ")
        self.mid_line = True
        if isinstance(term, List):
            printer = self.printer or Printer(term)
            text = printer.take(_SHARE, limits.PRINTED)
            self.printer = None if printer.finished else printer
            if self.printer:
                self.queue.append(term)
        else:
            text = token_text(term, limits.PRINTED)
        self.written.append(text)
        return len(text)


def terms_of(entries: Iterable[Term | Elements]) -> Iterator[Term]:
    """The terms that some entries of the queue stand for."""
    for entry in entries:
        if not isinstance(entry, Elements):
            yield entry
            continue
        items = entry.items
        while items is not EMPTY:
            yield polarise(items.first)
            items = items.others


def _characters_read(text: Data, result: Result) -> float:
    unread = result[-1] if result else None
    return text.size - unread.size if type(unread) is String else text.size
