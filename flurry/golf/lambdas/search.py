"""Translating a program in several ways, and keeping the shortest."""

from __future__ import annotations

from flurry.core.errors import LimitError
from flurry.golf.lambdas.abstraction import Abstractor
from flurry.golf.lambdas.effort import Effort
from flurry.golf.lambdas.numerals import Numerals
from flurry.golf.lambdas.syntax import Name, Node
from flurry.golf.lambdas.terms import Term, Terms
from flurry.golf.lambdas.translation import Translator

_CAUTIONS = (2, 0, 6)


def shortest_translation(program: Node) -> Term:
    effort = Effort()
    terms = Terms(effort)
    numerals = Numerals(terms)
    abstractor, *others = [Abstractor(terms, caution) for caution in _CAUTIONS]
    reversed_guesses: frozenset[Name] = frozenset()
    first = Translator(terms, numerals, abstractor, reversed_guesses)
    try:
        best = first.translate(program)
    except LimitError:  # sharing and inlining make deep terms with variables, and copying does not
        effort.end_search()
        return Translator(terms, numerals, abstractor, None).translate(program)

    def improves(abstractor: Abstractor, guesses: frozenset[Name]) -> bool:
        nonlocal best
        if not effort.to_spare:
            return False
        try:
            term = Translator(terms, numerals, abstractor, guesses).translate(program)
        except LimitError:
            return False
        best, before = min(best, term, key=lambda each: each.size), best
        return best is not before

    for name in sorted(first.stakes, key=first.stakes.__getitem__, reverse=True):
        if improves(abstractor, reversed_guesses | {name}):
            reversed_guesses |= {name}
    for other in others:
        improves(other, reversed_guesses)
    return best
