"""Fluent's algebraic laws, on sequences of polarised terms."""

from typing import NamedTuple

from hypothesis import assume, given
from hypothesis import strategies as st

from flurry.core.errors import FlurryError
from flurry.fluent.machine import Machine
from flurry.fluent.picture import show
from flurry.fluent.rules import RULES, token
from flurry.fluent.terms import EMPTY, List, Operator, String, polarise

STEPS = 2000
ROOM = 10**6


def list_of(elements):
    items = EMPTY
    for element in reversed(elements):
        items = List(element, items)
    return items


def tokens(*texts):
    return st.sampled_from([token(text, None) for text in texts])


def string(text):
    return String(text, 0, len(text), "", None)


def operators(names):
    return [Operator(name, None) for name in names.split()]


INERT = tokens("k", "m", "+", "(", "true") | st.sampled_from(["", "k (dup"]).map(string)
NAMES = tokens(*RULES)
DATA = st.recursive(INERT | NAMES, lambda inner: st.lists(inner, max_size=4).map(list_of))
PROGRAMS = st.lists((DATA | NAMES | tokens(")", "endNorm")).map(polarise), max_size=7)
WORDS = st.sampled_from(["k", "m2", "<=", '"a ("', '""', "dup"])
TEXTS = st.lists(
    st.recursive(WORDS, lambda inner: st.lists(inner, max_size=3).map(" ".join).map("({})".format)),
    max_size=4,
).map("\n".join)


class Ending(NamedTuple):
    output: list
    stack: list
    failed: bool

    def normal_form(self):
        return self.output + self.stack

    def seen(self):
        """`show` tells operators and markers from names. A failure leaves no stack."""
        terms = self.output if self.failed else self.normal_form()
        return [show(term, ROOM) for term in terms], self.failed


def run(*chunks):
    """Give the machine each chunk when it has used up the one before."""
    machine, output = Machine(), []
    for chunk in chunks:
        machine.queue += reversed(chunk)
        while machine.queue:
            assume(machine.steps < STEPS)
            front = machine.front()
            if not (machine.stack or machine.printer or isinstance(front, Operator)):
                output.append(front)
            try:
                machine.advance(1)
            except FlurryError:
                return Ending(output, [], failed=True)
    return Ending(output, machine.stack, failed=False)


def normal(program):
    ending = run(program)
    assume(not ending.failed)
    return ending.normal_form()


@given(PROGRAMS, PROGRAMS, PROGRAMS)
def test_normal_forms_make_a_monoid(p, q, r):
    assert run(normal(p + q) + r).seen() == run(p + normal(q + r)).seen()
    assert run([], p, []).seen() == run(p).seen()


@given(PROGRAMS, PROGRAMS, PROGRAMS)
def test_any_part_can_be_normalised_first(p, q, r):
    assert run(p + normal(q) + r).seen() == run(p + q + r).seen()


@given(PROGRAMS)
def test_normalising_twice_is_normalising_once(p):
    assert run(normal(p)).seen() == run(p).seen()


@given(PROGRAMS, PROGRAMS)
def test_input_can_come_in_chunks(p, q):
    assert run(p, q).seen() == run(p + q).seen()
    first = [show(term, ROOM) for term in run(p).output]
    assert run(p + q).seen()[0][: len(first)] == first


@given(PROGRAMS, PROGRAMS, PROGRAMS)
def test_a_failure_cannot_be_undone_from_either_side(p, q, r):
    failing = [*q, *operators("uncons"), EMPTY]
    assert run(failing + r).seen() == run(failing).seen()
    assert run(p + failing).failed


@given(TEXTS, TEXTS, st.sampled_from(["tokens", "lists tokens"]))
def test_joining_texts_joins_their_tokens_and_terms(left, right, readers):
    def read(text):
        return [show(term, ROOM) for term in run([*operators(readers), string(text)]).output]

    assert read(f"{left} {right}") == read(left) + read(right)


@given(DATA, DATA, st.lists(DATA, max_size=4))
def test_identities(x, y, elements):
    for names, arguments in (
        ("swap swap", [x, y]),
        ("drop dup", [x]),
        ("cons uncons", [list_of([x, *elements])]),
        ("nest flat", [list_of(elements)]),
    ):
        assert run(operators(names) + arguments).seen() == run(arguments).seen()
