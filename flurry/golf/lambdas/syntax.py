r"""Tokens to a tree in which every name is resolved.

    sequence    statement, then more after `;` or on new lines
    statement   name parameter* = term   |   term
    term        operand+
    operand     name | number | ( sequence ) | \ parameter+ . term | let sequence in term

Numbers and the prelude's names become definitions ahead of the program, when
first used, so that they can be shared like any other.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from flurry.core.digits import from_digits
from flurry.core.errors import LimitError, ParseError, line_and_column, quoted
from flurry.golf.lambdas.prelude import PRELUDE
from flurry.golf.lambdas.tokens import Token, tokenize

SOURCE_LIMIT = 20_000
NESTING_LIMIT = 100

_PRIMITIVES = ("S", "K", "I", "push", "pop", "height")
_PRELUDE_LINES = {line.split()[0]: line for line in PRELUDE.splitlines()}
_STARTS_OPERAND = ("name", "number", "(", "\\", "let")
_NO_MARGIN = -1


class Name:
    """One binding of a name. Every use of it in the tree is this same object."""

    __slots__ = ("uses",)

    def __init__(self) -> None:
        self.uses = 0


class Function(NamedTuple):
    parameter: Name
    body: Node


class Application(NamedTuple):
    function: Node
    arguments: list[Node]


class Sequence(NamedTuple):
    definitions: list[tuple[Name, Node]]
    result: Node


Node: TypeAlias = "Name | Function | Application | Sequence | int | str"  # a str is a primitive


def parse(source: str) -> Node:
    if len(source) > SOURCE_LIMIT:
        raise LimitError(f"Size limit exceeded: the term has over {SOURCE_LIMIT:,} characters")
    implied: dict[str, tuple[Name, Node]] = {}
    program = _Parser(source, implied).program()
    return Sequence(list(implied.values()), program)


class _Parser:
    def __init__(self, source: str, implied: dict[str, tuple[Name, Node]]) -> None:
        self._source = source
        self._implied = implied
        self._tokens = tokenize(source)
        self._position = 0
        self._scope: dict[str, Name] = {}
        self._defining: list[str] = []
        self._depth = 0
        self._margin = 0  # a line that is indented no further than this starts a new statement

    def program(self) -> Node:
        program = self._sequence()
        if self._next.kind != "end":
            raise self._fault(f"unexpected {quoted(self._next.text)}")
        return _simplest(program)

    def definition(self) -> Node:
        """The term that a definition names."""
        self._defining.append(self._take().text)
        node = self._function("=")
        self._defining.pop()
        return node

    @property
    def _next(self) -> Token:
        return self._tokens[self._position]

    def _take(self) -> Token:
        self._position += 1
        return self._tokens[self._position - 1]

    def _accept(self, kind: str) -> bool:
        found = self._next.kind == kind
        self._position += found
        return found

    def _sequence(self) -> Sequence:
        """Its definitions stay in scope; the caller ends that."""
        margin = self._margin
        self._scope = dict(self._scope)
        statements: list[tuple[Name, Node]] = []
        while True:
            if margin != _NO_MARGIN:
                self._margin = self._next.indent
            name = Name()
            if self._at_definition():
                text = self._next.text
                statements.append((name, self.definition()))
                self._scope[text] = name
            else:
                statements.append((name, self._term()))
            while self._accept(";"):
                pass
            if self._next.kind not in _STARTS_OPERAND:
                break
        self._margin = margin
        return Sequence(statements, name)

    def _at_definition(self) -> bool:
        if self._next.kind != "name":
            return False
        position = self._position + 1
        while (token := self._tokens[position]).kind == "name" and not token.starts_line:
            position += 1
        return token.kind == "="

    def _function(self, separator: str) -> Node:
        scope, depth = self._scope, self._depth
        parameters = []
        while self._next.kind == "name":
            self._descend()
            parameters.append(Name())
            self._scope = {**self._scope, self._take().text: parameters[-1]}
        if not self._accept(separator):
            raise self._expected(f"'{separator}' or another parameter")
        body = self._term()
        for parameter in reversed(parameters):
            body = Function(parameter, body)
        self._scope, self._depth = scope, depth
        return body

    def _term(self) -> Node:
        function = self._operand()
        arguments = []
        while (token := self._next).kind in _STARTS_OPERAND:
            if token.starts_line and (token.indent <= self._margin or self._at_definition()):
                break
            arguments.append(self._operand())
        return Application(function, arguments) if arguments else function

    def _operand(self) -> Node:
        kind = self._next.kind
        if kind not in _STARTS_OPERAND:
            raise self._expected("a term")
        token = self._take()
        if kind in ("name", "number"):
            return self._resolve(token)
        if kind == "\\":
            if self._next.kind != "name":
                raise self._expected("a parameter")
            return self._function(".")
        scope, margin = self._scope, self._margin
        self._descend()
        if kind == "(":
            self._margin = _NO_MARGIN
        node = self._sequence()
        if kind == "let" and self._accept("in"):
            node = Sequence(node.definitions, self._term())
        elif kind == "(" and not self._accept(")"):
            line, column = line_and_column(self._source, token.offset)
            raise self._expected(f"')' to close the '(' at line {line}, column {column}")
        self._scope, self._margin = scope, margin
        self._depth -= 1
        return _simplest(node)

    def _resolve(self, token: Token) -> Node:
        text = token.text
        name = self._scope.get(text)
        if name is None:
            if text in _PRIMITIVES:
                return text
            if text not in self._implied:
                meaning = self._implied_meaning(token)
                self._implied[text] = Name(), meaning
            name = self._implied[text][0]
        name.uses += 1
        return name

    def _implied_meaning(self, token: Token) -> Node:
        if token.kind == "number":
            return from_digits(token.text)
        if token.text in _PRELUDE_LINES:
            return _Parser(_PRELUDE_LINES[token.text], self._implied).definition()
        reason = f"unknown name {quoted(token.text)}{self._advice(token.text)}"
        raise ParseError(reason, self._source, token.offset)

    def _advice(self, unknown: str) -> str:
        if unknown in self._defining:
            return ": a definition cannot use itself, but it can use fix"
        known = [*self._scope, *_PRIMITIVES, *_PRELUDE_LINES]
        for name in known:
            if _letters(name) == _letters(unknown):
                return f": did you mean {quoted(name)}?"
        if any(len(name) > 1 and unknown in list(name) for name in self._scope) or all(
            letter in known for letter in unknown
        ):
            return ": names need spaces between them"
        return ""

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > NESTING_LIMIT:
            line, column = line_and_column(self._source, self._next.offset)
            raise LimitError(
                f"Nesting limit exceeded: the term is over {NESTING_LIMIT} levels deep "
                f"at line {line}, column {column}"
            )

    def _expected(self, what: str) -> ParseError:
        token = self._next
        found = "the text ends" if token.kind == "end" else f"found {quoted(token.text)}"
        return self._fault(f"expected {what}, but {found}")

    def _fault(self, reason: str) -> ParseError:
        return ParseError(reason, self._source, self._next.offset)


def _simplest(sequence: Sequence) -> Node:
    """A last statement that only gives the result needs no name."""
    *earlier, (name, last) = sequence.definitions
    if sequence.result is not name:
        return sequence
    return Sequence(earlier, last) if earlier else last


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name)).lower()
