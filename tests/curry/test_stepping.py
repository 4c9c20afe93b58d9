"""Curry in the stepper."""

import pytest

from tests.support import finish, rows, start

SQUARE = "sq: *[car[_] car[_]];;\n>>[string[+[sq[3] sq[4]]]];\n"
LONG = f"[{'[1 2] ' * 4000}]"
PROGRAMS = [row["code"] for row in rows("curry") if row["ok"] and "2000" not in row["name"]]
PROGRAMS += [
    f">>[string[{LONG}]]; >>[string[=[{LONG} {LONG}]]];",
    "echo: ?[=[car[_] false] raise[_] 0]; >>[car[_]]; echo[<<];; echo[<<];",
]


def curry(code):
    return start(code, language="curry", stdin="one\ntwo\n")


def term(run, room=300):
    view = run.view(room, None)
    return f"{view.before}«{view.redex}»{view.after}"


def step_until(run, test):
    while not run.halted:
        run.step()
        if test():
            return True
    return False


@pytest.mark.parametrize("code", PROGRAMS, ids=lambda code: code[-30:])
def test_steps_slices_and_replays_agree(code):
    whole, run = curry(code), curry(code)
    expected = finish(whole)
    history = []
    while not run.halted:
        history.append((run.save()[0], b"".join(run.stdout), run.view(200, None)))
        assert "\n" not in run.step().text
    assert (finish(run), len(history)) == (expected, whole.steps)
    for steps in [*range(0, len(history), len(history) // 12 + 1)] * 2:
        checkpoint, output, view = history[steps]
        run.restore(checkpoint)
        run.stdout[:] = [output]
        assert (run.steps, run.view(200, None)) == (steps, view)
        assert (finish(run, count=7), run.steps) == (expected, whole.steps)
        assert str(run.failure) == str(whole.failure)


def test_each_kind_of_step_is_narrated():
    run = curry('f: [_ "a\nb"];; ,[:f[1]; []]; f: 0;;')
    assert [run.step().text for _ in range(13)] == [
        'define: f: [_ "a↵b"];',
        "statement: <function> is dropped",
        "function: :f[1];",
        "check: ,[<function> []] has a function and a list",
        "call: ,[<function> []]",
        "call: f[1]",
        "arguments: _ = [1]",
        'list: [[1] "a↵b"]',
        'return: f[1] = [[1] "a↵b"]',
        'return: , = [[1] "a↵b"]',
        'statement: [[1] "a↵b"] is dropped',
        'define: f: 0; = <redefinition error: "f : this frame already defines it">',
        'exception: <redefinition error: "f : this frame already defines it"> ends [main program]',
    ]
    assert run.halted


def test_the_view_shows_values_in_place_and_the_frames():
    run = curry(SQUARE)
    finish(run, limit=9)
    assert term(run) == ">>[string[+[9 «sq[4]»]]];"
    assert SQUARE[slice(*run.view(300, None).span)] == "sq[4]"
    view = run.view(300, run.step())
    assert term(run) == "*[car[«_»] car[_]];"
    assert view.stack == [("sq[4]", "", "pushed"), ("[main program]", "defines sq", "")]


def test_an_empty_body_is_shown_apart_from_the_list_that_defined_it():
    run = curry("[1 2 f:]; f;")
    finish(run, limit=4)
    assert term(run) == "«false»;"


@pytest.mark.parametrize(
    "code",
    [
        f"{'[' * 3000}abs[1]{']' * 3000};",
        f"[{'1 ' * 3000}abs[1]{' 1' * 3000}];",
        f'f["{"x" * 3000}" {"1 " * 3000}];',
    ],
    ids=["deep", "wide", "operands"],
)
def test_a_large_statement_is_folded(code):
    text = term(curry(code))
    assert "…" in text
    assert len(text) < 350


@pytest.mark.parametrize(
    ("marked", "pauses"),
    [
        ("q[4]", [">>[string[+[9 «sq[4]»]]];"]),
        ("3]", [">>[string[+[«sq[3]» sq[4]]]];"]),
        ("*", ["«*[3 3]»;", "«*[4 4]»;"]),
        ("sq:", ["*[car[«_»] car[_]];"] * 2),
        (";;", ["«9»;", "«16»;"]),
        ("];\n", ['«>>["25"]»;']),
        ("\n>>", []),
    ],
)
def test_breakpoint(marked, pauses):
    run, seen = curry(SQUARE), []
    while step_until(run, run.until_breakpoint([SQUARE.index(marked)])):
        seen.append(term(run))
    assert seen == pauses


def test_step_over_finishes_a_call_and_a_long_primitive():
    run = curry(f"f: g;; g: 1;; [f string[{LONG}] f];")
    finish(run, limit=4)
    redexes = []
    for _ in range(3):
        redexes.append(run.view(300, None).redex[:7])
        step_until(run, run.until_stepped_over())
    assert redexes == ["f", "string[", "f"]
    assert run.view(300, None).redex.endswith(" 1]")
