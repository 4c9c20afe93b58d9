"""From tokens to a syntax tree. Nodes refer to each other by index, so the tree is flat."""

from __future__ import annotations

from flurry.core.errors import ParseError, line_and_column, quoted
from flurry.curry.lists import list_of
from flurry.curry.tokens import END, LITERAL, NAME, UNCLOSED, literal_value, tokens

TYPE_CHECKING = False
if TYPE_CHECKING:
    from flurry.curry.values import Value

PROGRAM, DEFINITION, CALL, LIST, ATOM = range(5)
BODIES = (PROGRAM, DEFINITION)


class Node:
    __slots__ = ("constant", "end", "index", "items", "kind", "name", "parent", "place", "start")

    def __init__(self, index: int, kind: int, start: int, end: int, name: str = "") -> None:
        self.index = index
        self.kind = kind
        self.start, self.end = start, end
        self.name = name  # of a call or a definition
        self.items: list[int] = []  # statements, arguments or a list's items
        self.parent = 0
        self.place = 0  # among the parent's items
        self.constant: Value | None = None  # the value of an atom, or of a list of constants


class CurryParseError(ParseError):
    def _describe(self, name: str) -> str:
        place = f"{self.line}:{self.column}: parse error: {self.reason}"
        return f"{name}:{place}" if name else place


def parse(text: str, name: str = "") -> list[Node]:
    """Every node in the order of the text, starting with the program."""
    return _Parser(text, name).program()


class _Parser:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self._tokens = tokens(text)
        self._kind, self._start, self._end = next(self._tokens)
        self._nodes = [Node(0, PROGRAM, 0, len(text))]
        self._open = self._nodes.copy()  # the nodes that can still gain items, innermost last

    def program(self) -> list[Node]:
        while self._kind != END or len(self._open) > 1:
            finished = self._begin() if self._kind in (LITERAL, NAME, ":", "[") else self._close()
            if finished:
                self._place(finished)
        return self._nodes

    def _begin(self) -> Node | None:
        """Start an expression, and return it if that is all of it."""
        kind, word = self._kind, self._text[self._start : self._end]
        node = Node(len(self._nodes), CALL, self._start, self._end, word if kind == NAME else "")
        self._nodes.append(node)
        if kind == LITERAL:
            node.kind, node.constant = ATOM, literal_value(word)
        if kind in (LITERAL, NAME):
            self._next()
            if kind == LITERAL or self._kind not in (":", "["):
                return node
        if self._kind == ":":
            node.kind = DEFINITION
        elif kind == "[":
            node.kind = LIST
        node.end = self._next()
        self._open.append(node)
        return None

    def _close(self) -> Node:
        """No expression starts here, so the innermost open node must end."""
        node = self._open.pop()
        if node.kind == PROGRAM:
            raise self._expected("an expression")
        if node.kind != DEFINITION:
            if self._kind != "]":
                raise self._expected(f"']' to close the list opened at {self._where(node)}")
            node.end = self._next()
        if node.kind == LIST:
            items = (self._nodes[item].constant for item in node.items)
            constants = tuple(item for item in items if item is not None)
            if len(constants) == len(node.items):
                node.constant = list_of(constants)
        return node

    def _place(self, node: Node) -> None:
        if self._open[-1].kind in BODIES and self._kind == ";":
            self._adopt(node)
            self._open[-1].end = self._next()
            return
        # With no `;` it can only be a list's item, and so is each definition that it cuts short.
        items = [node]
        while self._open[-1].kind == DEFINITION:
            items.append(self._open.pop())
        if self._open[-1].kind == PROGRAM:
            what = "definition" if node.kind == DEFINITION else "statement"
            raise self._expected(f"';' to end the {what} begun at {self._where(node)}")
        for item in reversed(items):
            self._adopt(item)

    def _adopt(self, node: Node) -> None:
        parent = self._open[-1]
        node.parent, node.place = parent.index, len(parent.items)
        parent.items.append(node.index)

    def _next(self) -> int:
        """Move past a token, and say where it ended."""
        end = self._end
        self._kind, self._start, self._end = next(self._tokens)
        return end

    def _where(self, node: Node) -> str:
        return "line {}, column {}".format(*line_and_column(self._text, node.start))

    def _expected(self, what: str) -> ParseError:
        found = quoted(self._text[self._start : self._end])
        reason = f"expected {what}, but found {'the end' if self._kind == END else found}"
        if self._kind == UNCLOSED:
            reason = "this string has no closing quote"
        return CurryParseError(reason, self._text, self._start, self._name)
