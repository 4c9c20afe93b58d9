"""Large programs that must work, and runaway ones that must be stopped."""

import pytest

from flurry.core.errors import LimitError
from flurry.core.limits import STDIN_BYTES
from flurry.curry import limits
from tests.support import finish, start

DEEP = 100_000
DOUBLING = "double: ?[=[car[_] 0] ~[car[cdr[_]]] 0]; double[-[car[_] 1] [cdr[_] cdr[_]]];;"


def curry(code, **fields):
    run = start(code, language="curry", **fields)
    return run, finish(run)


def test_deep_calls_build_a_long_list():
    code = f"""
        upto: ?[=[car[_] 0] ~[[]] 0]; +[upto[-[car[_] 1]] _];;
        >>[string[upto[{DEEP}]]];
    """
    assert curry(code)[1].stdout == f"[{' '.join(map(str, range(1, DEEP + 1)))}]\n"


def test_deep_lists_are_parsed_printed_and_compared():
    opening, closing = "[" * DEEP, "]" * DEEP
    code = f"a: {opening}_{closing};; >>[string[a[1]]]; >>[string[[=[a a] =[a[1] a[2]]]]];"
    assert curry(code)[1].stdout == f"{opening}[1]{closing}\n[true false]\n"


def test_a_deep_trace_is_reported_whole():
    run, _ = curry("f: ?[=[car[_] 0] raise[0] 0]; f[-[car[_] 1]];; f[12000];")
    lines = [f"   -- called from function {number}: f" for number in range(12001, 0, -1)]
    assert str(run.failure).splitlines()[5:-1] == lines


def test_the_frame_limit_cannot_be_caught_and_shortens_the_trace():
    run, outcome = curry('>>["before"]; f: catch[f];; f; >>["after"];')
    assert (outcome.stdout, run.failure.exit_status) == ("before\n", 1)
    lines = str(run.failure).splitlines()
    assert lines[1:3] == ["RUNTIME EXCEPTION: runtime error", "f : more than 1,000,000 frames:"]
    assert lines[5] == "   -- called from function 999999: f"
    assert lines[15] == "   ... 999,980 more"
    assert lines[25:] == ["   -- called from function 0: [main program]"]
    assert run.view(200, None).redex == "f"


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ('f: f[+[car[_] car[_]]];; f["x"];', "a string is longer than 16,777,216"),
        ("f: f[+[car[_] car[_]]];; f[[1]];", "a list is longer than 16,777,216"),
        (f"f: [{'1 ' * 1000} f];; f;", "Stack limit exceeded: over 5,000,000"),
        (f"{DOUBLING} string[double[80 0]];", "List size limit exceeded"),
        (f"{DOUBLING} =[double[80 0] double[80 0]];", "List size limit exceeded"),
        (f"{DOUBLING} raise[double[80 0]];", "List size limit exceeded"),
    ],
    ids=["string", "list", "operands", "printing", "comparing", "reporting"],
)
def test_runaway_value(code, message, monkeypatch):
    monkeypatch.setattr(limits, "VISITS", 50_000)
    run, _ = curry(code)
    assert isinstance(run.failure, LimitError)
    assert message in str(run.failure)
    view = run.view(300, None)
    assert 0 < len(view.before + view.redex + view.after) < 400


def test_the_longest_line_of_input():
    code = ">>[string[strlen[<<]]]; <<;"
    run, outcome = curry(code, stdin="x" * STDIN_BYTES + "\r\n" + "x" * (STDIN_BYTES + 1))
    assert outcome.stdout == f"{STDIN_BYTES}\n"
    assert "a line of stdin is larger than 4 MiB" in str(run.failure)


def test_work_on_long_strings_returns_early():
    run = start('f: +[car[_] "x"]; f[car[_]];; f[<<];', language="curry", stdin="x" * 2**21)
    for _ in range(3):
        run.advance(500)
    assert run.steps < 20
