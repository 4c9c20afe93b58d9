"""The command line against the other interpreters, whole process."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import flurry
from tests.bench import figures
from tests.bench.figures import PUBLISHED, WORKLOADS, lead, median, ours, table
from tests.bench.process import FLURRY, time_process

_PLAIN = """
import sys
from tests.plain import evaluate
print(evaluate(sys.argv[1], map(int, sys.argv[2:]), fuel=10**12).value)
"""


def report(options):
    rivals = {}
    if options.reference:
        rivals["Reference"] = [*options.reference, "-nin", "-c"]
    if options.snowmelt:
        rivals["Snowmelt"] = [*options.snowmelt, "-In", "-On", "-Ri", "-c"]
    for size in ("small", "large"):
        _workloads(size, rivals or {"Plain evaluator": [sys.executable, "-c", _PLAIN]}, options)
    _start_up(options)
    _guests(options)


def _workloads(size, rivals, options):
    body, pairs = [], {rival: [] for rival in rivals}
    for workload in WORKLOADS:
        name, code, (args, result) = workload["name"], workload["code"], workload[size].values()
        command = [*FLURRY, "-nin", "-c", code, *args]
        us = ours(name, partial(time_process, command, result), options.runs)
        row = [name, f"{flurry.run(code, args).steps:,}", f"{us.mebibytes:.0f}", us]
        for rival, prefix in rivals.items():
            measure = partial(time_process, [*prefix, code, *args], result, options.timeout)
            row.append(median(measure, options.runs))
            pairs[rival].append((us, row[-1]))
        body.append(row)
    remarks = [
        f"- {which}: {lead(rival, pairs[rival][rows])}"
        for which, rows in (
            ("First ten", slice(len(PUBLISHED))),
            ("Others", slice(len(PUBLISHED), None)),
        )
        for rival in rivals
    ]
    heading = ["Workload", "Steps", "MiB", "Ours, s", *(f"{rival}, s" for rival in rivals)]
    table(f"Command line, {size} inputs", heading, body, *remarks)


def _start_up(options):
    commands = [
        ([sys.executable, "-c", "pass"], ""),
        ([*FLURRY, "-inn", "-c", "(<{}{}>)", 6, 7], "42"),
    ]
    # Taken in turns, so that a busy moment falls on both.
    turns = [[time_process(*each) for each in commands] for _ in range(8 * options.runs)]
    bare, us = (sorted(timings)[len(timings) // 2] for timings in zip(*turns, strict=True))
    row = [
        f"{1000 * bare.seconds:.1f}",
        f"{1000 * us.seconds:.1f}",
        f"{us.seconds / bare.seconds:.2f}",
    ]
    table(
        "Command-line start-up", ["`python -c pass`, ms", "`python -m flurry`, ms", "Ratio"], [row]
    )


def _guests(options):
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "fibonacci.cry")
        source.write_text(figures.FIBONACCI)
        curry = ours("Curry", partial(time_process, [*FLURRY, source], "6765"), options.runs)
        theirs = options.curry and median(
            partial(time_process, [*options.curry, source], "6765"), options.runs
        )
    command = [*FLURRY, "--lang", "fluent", "--limit", figures.STREAM_STEPS, "-c", figures.STREAM]
    measure = partial(time_process, command, figures.STREAM_OUTPUT, status=3)
    fluent = ours("Fluent", measure, options.runs)
    body = [
        ["Curry, naive Fibonacci of 20", f"{curry.mebibytes:.0f}", curry, theirs or "–"],
        ["Fluent, 1,000,000 steps of a stream", f"{fluent.mebibytes:.0f}", fluent, "–"],
    ]
    table("Guests on the command line", ["Workload", "MiB", "Ours, s", "Author's, s"], body)
