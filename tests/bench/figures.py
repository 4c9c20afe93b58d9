"""Workloads, medians and Markdown tables."""

import statistics
import sys
from typing import NamedTuple

from tests.support import rows

PUBLISHED = rows("workloads")  # the targets are set on these
WORKLOADS = PUBLISHED + rows("more-workloads")
FIBONACCI = "fib: ?[<[car[_] 2] ~[car[_]] 0]; +[fib[-[car[_] 1]] fib[-[car[_] 2]]];;\n"
FIBONACCI += ">>[string[fib[20]]];\n"
STREAM, STREAM_STEPS, STREAM_OUTPUT = "fix (k apply)", 1_000_000, "k " * 142_851

_SLOW_SECONDS = 3


class Timing(NamedTuple):
    seconds: float
    outcome: str = "right"  # or "wrong", "failed", or "timeout", when `seconds` is a lower bound
    mebibytes: float = 0

    def __str__(self):
        words = {"right": f"{self.seconds:.3f}", "timeout": f"over {self.seconds:.0f}"}
        return words.get(self.outcome, self.outcome)


def median(measure, runs):
    """A slow or unsuccessful first run is not repeated."""
    first = measure()
    if first.outcome != "right" or first.seconds > _SLOW_SECONDS:
        return first
    timings = sorted([first, *(measure() for _ in range(runs - 1))])
    return next((each for each in timings if each.outcome != "right"), timings[len(timings) // 2])


def ours(name, measure, runs):
    timing = median(measure, runs)
    if timing.outcome != "right":
        sys.exit(f"{name}: our answer: {timing.outcome}")
    return timing


def lead(rival, pairs, outcomes=("right", "timeout")):
    """Says how many times faster we are, from pairs of our timing and the rival's."""
    counted = [(us, them) for us, them in pairs if them.outcome in outcomes]
    if not counted:
        return f"{rival} answered no row."
    mean = statistics.geometric_mean(them.seconds / us.seconds for us, them in counted)
    bound = "at least " if any(them.outcome == "timeout" for _, them in counted) else ""
    return f"Against {rival}: {bound}{mean:.1f}x, geometric mean of {len(counted)} rows."


def table(title, heading, body, *remarks):
    print(f"### {title}\n")
    for row in (heading, ["---"] + ["--:"] * (len(heading) - 1), *body):
        print("| " + " | ".join(map(str, row)) + " |")
    print("".join(f"\n{remark}" for remark in remarks) + "\n" * bool(remarks), flush=True)
