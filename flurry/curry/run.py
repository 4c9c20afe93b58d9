"""A Curry program behind the shared interface. The stepper's modules load on first use."""

from __future__ import annotations

from flurry.core.errors import FlurryError
from flurry.core.interface import Job, Run
from flurry.curry.compiler import Code
from flurry.curry.console import Console
from flurry.curry.machine import Machine
from flurry.curry.primitives import primitives
from flurry.curry.report import uncaught_report
from flurry.curry.syntax import parse
from flurry.curry.values import Raised

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from flurry.core.interface import Status
    from flurry.core.view import Event, View

_REPORT_ROOM = 500


class CurryRun(Run):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self._console = Console(job.stdin)
        self._code = Code(job.code, parse(job.code, job.name), primitives(self._console))
        self._adopt(Machine(self._code, self._console))

    def _adopt(self, machine: Machine) -> None:
        self._machine = machine
        self._report: Iterator[str | None] | None = None
        self._catch_up()

    def _catch_up(self) -> None:
        self.steps, self.halted = self._machine.steps, self._machine.halted
        self.stdout += self._console.written
        self._console.written.clear()

    def _reduce(self, count: int) -> None:
        try:
            self._machine.advance(count)
        finally:
            self._catch_up()

    def _conclude(self, count: int, limit: int | None) -> Status:
        result = self._machine.result
        if not isinstance(result, Raised):
            return "done"
        self._report = self._report or uncaught_report(result)
        if report := next(self._report):
            raise FlurryError(report)
        return "running"

    def _release(self) -> None:
        self._report = None
        self._machine = Machine(self._code, self._console)

    def limit_report(self) -> str:
        view = self.view(_REPORT_ROOM, None)
        frames = [f"\n  {item.text}" for item in view.stack]
        if view.folded:
            frames.append(f"\n  ... {view.folded:,} more")
        expression = view.before + view.redex + view.after
        return f"Step limit exceeded\nexpression: {expression}\nframes:{''.join(frames)}"

    def step(self) -> Event:
        from flurry.curry.narration import Narrator

        narrator = Narrator(self._machine)
        self.advance(1)
        return narrator.event(self.failure)

    def view(self, room: int, event: Event | None) -> View:
        from flurry.curry.picture import picture

        return picture(self._machine, room, event)

    def save(self) -> tuple[tuple[Machine, int], int]:
        machine = self._machine
        walked = sum(len(walk.pending) for walk in machine.work.walks) if machine.work else 0
        words = machine.held() + len(machine.frames) + len(machine.bindings) + walked
        return (machine.copy(), self._console.stdin.tell()), words

    def _restore(self, checkpoint: tuple[Machine, int]) -> None:
        machine, position = checkpoint
        self._console.stdin.seek(position)
        self._adopt(machine.copy())

    def until_breakpoint(self, offsets: Sequence[int]) -> Callable[[], bool]:
        from flurry.curry.pausing import until_breakpoint

        return until_breakpoint(self._machine, offsets)

    def until_stepped_over(self) -> Callable[[], bool]:
        machine, depth = self._machine, len(self._machine.frames)
        return lambda: len(machine.frames) <= depth and not machine.work
