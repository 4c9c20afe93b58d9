"""Fluent's terms. Tokens and lists are positive, and operators are negative."""

from __future__ import annotations

from flurry.core.errors import LimitError
from flurry.core.linked import Linked
from flurry.fluent import limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from flurry.core.view import Span

    Data: TypeAlias = "Token | List"
    Term: TypeAlias = "Data | Operator"


class Token:
    """A name, a symbol, a parenthesis or a string, as it is written."""

    __slots__ = ("polarised", "size", "span", "text")
    reach = 0

    def __init__(self, text: str, span: Span | None, polarised: Term | None = None) -> None:
        self.text = text
        self.span = span  # in the source, if it came from there
        self.polarised = polarised  # None if polarising leaves it as it is
        self.size = float(len(text))


class Marker(Token):
    """`true` or `endNorm`, polarised."""

    __slots__ = ()


class String(Token):
    """`source[start:end]`, uncopied, so that reading a token does not cost the text's length."""

    __slots__ = ("end", "name", "source", "start")

    def __init__(self, source: str, start: int, end: int, name: str, span: Span | None) -> None:
        self.source, self.start, self.end = source, start, end
        self.name = name  # of the source, for messages
        self.text, self.span, self.polarised = '"', span, None
        self.size = end - start + 2.0


class List(Linked):
    """A first element and the list of the others, or else EMPTY."""

    __slots__ = ("first", "others", "reach", "size")
    text = ""  # so that no list is taken for a token
    span = None
    polarised = None

    def __init__(self, first: Data, others: List) -> None:
        self.first, self.others = first, others
        # Its printed length. Sharing can double that at each step, and a float stays small.
        self.size: float = first.size + others.size + (others is not EMPTY)
        self.reach: int = (first.reach if first.reach > others.reach else others.reach) + 1
        if self.reach > limits.REACH:
            raise limits.exceeded("List size", "a list is", limits.REACH, "elements long or deep")
        if self.size > limits.SIZE:
            raise LimitError(f"List size limit exceeded: a list has over {limits.SIZE} characters")


EMPTY = List.__new__(List)
EMPTY.size, EMPTY.reach = len("()"), 0


class Operator:
    __slots__ = ("held", "name", "span", "written")

    def __init__(
        self, name: str, span: Span | None, held: tuple[Data, ...] = (), *, written: bool = False
    ) -> None:
        self.name = name
        self.span = span  # of the token whose work it does; None if it reads the source
        self.held = held  # the arguments that it has had so far
        self.written = written  # it is that token itself, not a result of it


class Elements:
    """In the queue, the polarised elements of a non-empty list, so that `apply` copies nothing."""

    __slots__ = ("items",)

    def __init__(self, items: List) -> None:
        self.items = items


def polarise(term: Data) -> Term:
    return term.polarised or term
