"""Fluent in the stepper."""

import pytest

from tests.support import finish, rows, start

PROGRAMS = [row["code"] for row in rows("fluent")] + ["cons dup " * 14 + "name k"]


def fluent(code):
    return start(code, language="fluent")


def state(run):
    """The stack, bottom first, and the front of the queue."""
    view = run.view(400, None)
    return " ".join([*(item.text for item in reversed(view.stack)), "|", view.redex])


def pauses(run, make_test):
    """The state at each pause, from here to the end."""
    test = make_test()
    while not run.halted:
        run.step()
        if test():
            yield state(run)
            test = make_test()


@pytest.mark.parametrize("code", PROGRAMS, ids=lambda code: code[:30])
def test_a_checkpoint_at_any_step_replays_the_rest(code):
    reference, run = fluent(code), fluent(code)
    whole = finish(reference).stdout.encode()
    checkpoints, printed = [], b""
    while not run.halted:
        checkpoints.append((run.save()[0], printed))
        assert len(run.step().text.splitlines()) == 1
        printed = b"".join(run.stdout)
    assert (printed, run.steps) == (whole, reference.steps)
    for checkpoint, earlier in checkpoints[::40] + checkpoints[-20::3] * 2:
        run.restore(checkpoint)
        run.stdout.clear()
        assert earlier + finish(run, count=3).stdout.encode() == whole
        assert (run.steps, state(run)) == (reference.steps, state(reference))
        assert str(run.failure) == str(reference.failure)


def test_steps_are_narrated_with_their_operands():
    code = "apply (swap true drop k m flat k)"
    run = fluent(code)
    next(pauses(run, lambda: run.until_breakpoint([code.index("swap")])))
    assert run.view(400, None).after.startswith(" {true} [drop] k m [flat] k [pols]")
    events = [run.step() for _ in range(10)]
    assert [event.text for event in events] == [
        "push: [swap]",
        "swap: [swap] {true} = [swap {true}]",
        "push: [swap {true}]",
        "push: [drop]",
        "drop: [drop] k leaves nothing",
        "swap: [swap {true}] m = m {true}",
        "output: m",
        "output: {true}",
        "push: [flat]",
        "flat: [flat] k fails",
    ]
    assert code[slice(*events[5].span)] == "swap"
    assert (events[0].pushed, events[1].popped) == (1, "[swap]")


@pytest.mark.parametrize(
    ("code", "marked", "expected"),
    [
        ("k swap a b", "wap", ["| [swap]"]),
        ("drop ab cd", "b", ["[drop] | ab"]),
        ("ab cd", "cd", ["| cd"]),
        ("dup (k)", "(", ["[dup] [pols] [lists] | ("]),
        ("apply dup (k)", "k", ["| k"]),
        ("fix (apply cond ((apply) drop) swap) true true false", "cond", ["[apply] | [cond]"] * 3),
        ("ab cd", " ", []),
    ],
)
def test_breakpoint(code, marked, expected):
    run = fluent(code)
    assert list(pauses(run, lambda: run.until_breakpoint([code.index(marked)]))) == expected


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        ("swap a b c", "b a"),
        ("apply (swap a b c) d", "b a"),
        ("nest a dup b ) c", "(a b b)"),
        ("flat (a b) c", "a b )"),
        ("drop cons a b c", ""),
    ],
)
def test_step_over_finishes_the_first_operator(code, printed):
    run = fluent(code)
    first = code.index("swap") if "swap" in code else 0
    next(pauses(run, lambda: run.until_breakpoint([first])))
    assert next(pauses(run, run.until_stepped_over)) in ("| [pols]", "| c")
    assert b"".join(run.stdout).decode() == printed


def test_step_over_skips_the_reading_of_the_source():
    run = fluent("(a b) dup c")
    assert list(pauses(run, run.until_stepped_over))[:3] == ["| (a b)", "| [pols]", "| [dup]"]
