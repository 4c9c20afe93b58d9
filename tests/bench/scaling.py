"""Time and memory at one and at ten times the work."""

import tempfile
from functools import partial
from pathlib import Path

from tests.bench.figures import ours, table
from tests.bench.process import FLURRY, time_process
from tests.hard import CHURNING_LOOP


def _source(size, folder):
    path = Path(folder, "large.flr")
    path.write_text("<" + "({})" * (size // 4) + ">")
    return partial(time_process, [*FLURRY, "-nin", path, 1], "1")


def _stack(height, _):
    return partial(
        time_process, [*FLURRY, "-nin", "-c", "(){{}}[{}{({})}()][]", height], str(height)
    )


def _steps(count, _):
    command = [*FLURRY, "--limit", count, "-nin", "-c", CHURNING_LOOP, 10**12]
    return partial(time_process, command, "", status=3)


def report():
    body = []
    measures = [
        ("Source of 100 KB", _source, 100_000),
        ("Stack of 100,000", _stack, 100_000),
        ("Loop of 5,000,000 steps that keeps nothing", _steps, 5_000_000),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for name, measure, size in measures:
            once, tenfold = (ours(name, measure(size * times, folder), 3) for times in (1, 10))
            body.append([name, once, tenfold, f"{once.mebibytes:.0f}", f"{tenfold.mebibytes:.0f}"])
    table("Growth", ["1x is", "1x, s", "10x, s", "1x, MiB", "10x, MiB"], body)
