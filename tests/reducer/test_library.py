import sys

import pytest

import flurry
from flurry.core.digits import from_digits, to_digits
from tests.hard import ENDLESS
from tests.programs import SK, SUCC


def test_result():
    result = flurry.run("(<{}{}>)", [6, 7])
    assert (result.stack, result.value, result.steps) == ([42], 42, 4)
    assert repr(result) == "Result(stack=[42], value=42, steps=4)"


def test_the_limit_allows_exactly_that_many_steps():
    assert flurry.run("(<{}{}>)", [6, 7], limit=4).value == 42
    with pytest.raises(flurry.LimitError, match="more than 3 steps"):
        flurry.run("(<{}{}>)", [6, 7], limit=3)


def test_reading_a_value_is_limited_too():
    with pytest.raises(flurry.LimitError, match="while reading"):
        flurry.run(f"{{{ENDLESS}}}", limit=100)


@pytest.mark.parametrize("bad", [-1, 1.5, "3", None])
def test_bad_input(bad):
    with pytest.raises(flurry.FlurryError, match="non-negative int"):
        flurry.run("", [bad])


@pytest.mark.parametrize(
    ("code", "answer"),
    [
        (f"{{}}{SUCC}{{}}", lambda m, n: m + n),
        ("<{}{}>", lambda m, n: m * n),
        (f"<[{{}}{SUCC}{SK}][{{}}{SUCC}{SK}]>", lambda m, n: m * n),
        (f"[{{}}{SUCC}{SK}]{SUCC}[{{}}{SUCC}{SK}]", lambda m, n: m + n),
    ],
)
def test_arithmetic_costs_the_same_at_any_size(code, answer):
    small, large = flurry.run(code, [3, 4]), flurry.run(code, [10**300, 10**200 + 1])
    assert large.value == answer(10**300, 10**200 + 1)
    assert large.steps == small.steps


def test_pythons_digit_limit_is_passed_but_left_alone():
    before = sys.get_int_max_str_digits()
    assert to_digits(10**9000 + 7) == "1" + "0" * 8999 + "7"
    assert from_digits("0" * 700 + "1" + "0" * 9000) == 10**9000
    assert sys.get_int_max_str_digits() == before


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (
            "é\r\n [(]",
            "line 2, column 4: expected ')' to close the '(' at line 2, column 3, but found ']'",
        ),
        (
            "{()\n",
            "line 1, column 4: expected '}' to close the '{' at line 1, column 1, "
            "but the program ends",
        ),
        ("()>", "line 1, column 3: unexpected '>': there is no open '<' for it to close"),
    ],
)
def test_unbalanced_code(code, message):
    with pytest.raises(flurry.ParseError) as caught:
        flurry.run(code)
    assert str(caught.value) == message
    assert message.startswith(f"line {caught.value.line}, column {caught.value.column}")
