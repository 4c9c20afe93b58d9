"""The tree to a Flurry term, from the inside out."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from flurry.core.errors import LimitError
from flurry.core.linked import Linked
from flurry.golf.lambdas.abstraction import Abstractor
from flurry.golf.lambdas.numerals import Numerals
from flurry.golf.lambdas.syntax import Application, Function, Name, Node, Sequence
from flurry.golf.lambdas.terms import COMPOSITION, Term, Terms

_DEEPEST_INLINING = 6
_WORTH_SHARING = 100  # bytes of copies, above which sharing is the first guess
_TOO_SMALL_TO_SHARE = 4


class Meaning(Linked):
    """A translated node. A function keeps its source, to be inlined where it is called."""

    __slots__ = ("function", "scope", "term")

    def __init__(
        self, term: Term, function: Function | None = None, scope: dict[Name, Meaning] | None = None
    ) -> None:
        self.term = term
        self.function = function
        self.scope = dict(scope or {})  # the original may come to hold this, which is a cycle


class Translator:
    """One translation of a program.

    A pure definition is either copied to its uses or shared between them. The
    choice is a guess, which is reversed for the names in `reversed_guesses`.
    If that is None, every pure definition is copied.
    """

    def __init__(
        self,
        terms: Terms,
        numerals: Numerals,
        abstractor: Abstractor,
        reversed_guesses: frozenset[Name] | None,
    ) -> None:
        self.stakes: dict[Name, int] = {}  # for each guess, the bytes that copies would take
        self._terms = terms
        self._numerals = numerals
        self._abstractor = abstractor
        self._reversed_guesses = reversed_guesses
        self._level = 0  # how many variables are in scope
        self._inlining = 0
        self._outermost: Node | None = None
        self._first_argument: Term | None = None
        self._primitives = {
            "S": terms.s,
            "K": terms.k,
            "I": terms.i,
            "push": terms.push,
            "pop": terms.pop,
            "height": terms.height,
        }

    def translate(self, program: Node) -> Term:
        self._outermost = program
        while isinstance(self._outermost, Sequence):
            self._outermost = self._outermost.result
        return self._applied(program, {}, []).term

    def _applied(self, node: Node, scope: dict[Name, Meaning], arguments: list[Meaning]) -> Meaning:
        """The node, applied to each of the arguments in turn."""
        with self._terms.effort:
            if isinstance(node, Application):
                own = [self._applied(argument, scope, []) for argument in node.arguments]
                meaning = self._applied(node.function, scope, own + arguments)
                folded = self._numerals.folded(meaning.term)
                return meaning if folded is meaning.term else Meaning(folded)
            if isinstance(node, Sequence):
                return self._sequence(node.definitions, node.result, scope, arguments)
            if isinstance(node, Function):
                meaning = Meaning(self._function(node, scope), node, scope)
            elif isinstance(node, Name):
                meaning = scope[node]
            elif isinstance(node, int):
                meaning = Meaning(self._numerals.numeral(node))
            else:
                meaning = Meaning(self._primitives[node])
            return self._called(meaning, arguments) if arguments else meaning

    def _function(self, node: Function, scope: dict[Name, Meaning]) -> Term:
        terms = self._terms
        parameter = terms.variable(self._level)
        if node is self._outermost:
            self._first_argument = parameter
        self._level += 1
        body = self._applied(node.body, {**scope, node.parameter: Meaning(parameter)}, []).term
        self._level -= 1
        function = self._abstractor.abstract(body, parameter.free)
        if self._may_be_count(function):
            function = terms.node(COMPOSITION, function, terms.i)
        return function.learn(pure=True, arity=1 + body.arity if body.pure else 0)

    def _may_be_count(self, function: Term) -> bool:
        r"""Would `f` for `\x. f x` show? It would if f were the count of a number being read."""
        if not function.free or function.arity or function.bracket == COMPOSITION:
            return False
        if function.parts:
            return function.parts[0].argument_of(self._terms.s) is None
        # The program's own first argument is the marker that counts, never the count.
        return function is not self._first_argument

    def _called(self, callee: Meaning, arguments: list[Meaning]) -> Meaning:
        plain = Meaning(self._terms.call(callee.term, *[each.term for each in arguments]))
        function = callee.function
        if not function or self._inlining == _DEEPEST_INLINING or not self._terms.effort.to_spare:
            return plain
        definitions: list[tuple[Name, Node | Meaning]] = []
        body: Node = function
        while isinstance(body, Function) and len(definitions) < len(arguments):
            definitions.append((body.parameter, arguments[len(definitions)]))
            body = body.body
        level, inlined = self._level, plain
        self._inlining += 1
        with suppress(LimitError):
            inlined = self._sequence(definitions, body, callee.scope, arguments[len(definitions) :])
        self._inlining -= 1
        self._level = level
        return min(inlined, plain, key=lambda meaning: self._abstractor.cost(meaning.term))

    def _sequence(
        self,
        definitions: Iterable[tuple[Name, Node | Meaning]],
        result: Node,
        scope: dict[Name, Meaning],
        arguments: list[Meaning],
    ) -> Meaning:
        scope = dict(scope)
        values: list[Term] = []
        for name, definition in definitions:
            if not isinstance(definition, Meaning):
                definition = self._applied(definition, scope, [])
            if self._is_copied(name, definition.term):
                scope[name] = definition
            else:
                scope[name] = Meaning(self._terms.variable(self._level, definition.term.arity))
                values.append(definition.term)
                self._level += 1
        meaning = self._applied(result, scope, arguments)
        for value in reversed(values):
            self._level -= 1
            body = meaning.term
            bound = self._abstractor.bind(body, 1 << self._level, value)
            meaning = Meaning(bound.learn(pure=body.pure and value.pure, arity=body.arity))
        return meaning

    def _is_copied(self, name: Name, value: Term) -> bool:
        if not value.pure:
            return False
        if name.uses < 2 or value.size <= _TOO_SMALL_TO_SHARE or self._reversed_guesses is None:
            return True
        stake = self.stakes[name] = (name.uses - 1) * value.size
        return (stake <= _WORTH_SHARING) != (name in self._reversed_guesses)
