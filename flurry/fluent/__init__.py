"""The Fluent language.

There is no parser: a run starts with three operators that read the source, a token
at a time, as the program needs it. `rules` says what each operator does, and
`machine` moves terms between the queue, the stack and the output.
"""

from __future__ import annotations

from flurry.core.interface import Job, Run
from flurry.fluent.run import FluentRun
from flurry.fluent.tokens import token_span


def start(job: Job) -> Run:
    """Never fails: a bad character matters only once the run reaches it."""
    return FluentRun(job)


def check(code: str) -> None:
    end = 0
    while span := token_span(code, end, len(code)):
        end = span[1]
