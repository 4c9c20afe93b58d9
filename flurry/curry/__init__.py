"""The Curry language. Data flows one way:

text -> tokens -> syntax -> compiler -> machine -> console and report
"""

from __future__ import annotations

from flurry.core.interface import Job, Run
from flurry.curry.run import CurryRun
from flurry.curry.syntax import parse


def start(job: Job) -> Run:
    return CurryRun(job)


def check(code: str) -> None:
    parse(code)
