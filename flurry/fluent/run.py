"""A Fluent program behind the shared interface. The stepper's modules load on first use."""

from __future__ import annotations

from flurry.core.errors import FlurryError, ParseError
from flurry.core.interface import Job, Run
from flurry.fluent.machine import Machine
from flurry.fluent.rules import InteractionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from flurry.core.interface import Status
    from flurry.core.view import Event, View

_REPORT_ROOM = 500
_ARGUMENT_ROOM = 60


class FluentRun(Run):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self._job = job
        self._machine = Machine.reading(job.code, job.name)

    def _reduce(self, count: int) -> None:
        machine = self._machine
        try:
            machine.advance(count)
        except InteractionError as error:
            raise self._located(error) from None
        finally:
            self.steps, self.halted = machine.steps, not machine.queue
            if machine.written:
                self.stdout.append("".join(machine.written).encode(errors="replace"))
                machine.written.clear()

    def _located(self, error: InteractionError) -> FlurryError:
        from flurry.fluent.picture import show

        reason = f"{error}, but was given {show(self._machine.front(), _ARGUMENT_ROOM)}"
        span = self._machine.stack[-1].span
        if span is None:
            return FlurryError(reason)
        # A ParseError only lends its way of naming a place: the text itself is sound.
        return FlurryError(str(ParseError(reason, self._job.code, span[0], self._job.name)))

    def _conclude(self, count: int, limit: int | None) -> Status:
        self.end_line()
        return "done"

    def _release(self) -> None:
        mid_line, self._machine = self._machine.mid_line, Machine()
        self._machine.mid_line = mid_line

    def end_line(self) -> None:
        if self._machine.mid_line and not self._job.in_page:
            self._machine.mid_line = False
            self.stdout.append(b"\n")

    def limit_report(self) -> str:
        from flurry.core.view import FOLD

        view = self.view(_REPORT_ROOM, None)
        stack = [FOLD] * bool(view.folded) + [item.text for item in reversed(view.stack)]
        return f"Step limit exceeded\nstack: {' '.join(stack)}\nqueue: {view.redex}{view.after}"

    def step(self) -> Event:
        from flurry.fluent.narration import Narrator

        narrator = Narrator(self._machine)
        self.advance(1)
        return narrator.event(self.failure)

    def view(self, room: int, event: Event | None) -> View:
        from flurry.fluent.picture import picture

        return picture(self._machine, room, event)

    def save(self) -> tuple[Machine, int]:
        machine = self._machine
        printing = len(machine.printer.open) if machine.printer else 0
        return machine.copy(), len(machine.queue) + len(machine.stack) + printing

    def _restore(self, checkpoint: Machine) -> None:
        self._machine = checkpoint.copy()
        self.steps, self.halted = checkpoint.steps, not checkpoint.queue

    def until_breakpoint(self, offsets: Sequence[int]) -> Callable[[], bool]:
        from flurry.fluent.pausing import until_breakpoint

        return until_breakpoint(self._machine, offsets)

    def until_stepped_over(self) -> Callable[[], bool]:
        from flurry.fluent.pausing import until_stepped_over

        return until_stepped_over(self._machine)
