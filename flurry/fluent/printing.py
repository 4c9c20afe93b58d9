"""Writing a term out, a part at a time."""

from __future__ import annotations

from flurry.fluent.terms import EMPTY, List, String

TYPE_CHECKING = False
if TYPE_CHECKING:
    from flurry.fluent.terms import Data, Token


def token_text(token: Token, most: int) -> str:
    """A token as it is written. Only its first `most` characters are sure to be there."""
    if type(token) is String:
        return f'"{token.source[token.start : min(token.end, token.start + most)]}"'
    return token.text[:most]


class Printer:
    def __init__(self, term: Data) -> None:
        self._term: Data | None = term  # the next to write
        self.open: list[List] = []  # what is left of each list that has been begun

    @property
    def finished(self) -> bool:
        return self._term is None and not self.open

    def take(self, enough: int, longest_token: int) -> str:
        """The next text, up to the end of the token that makes `enough` characters."""
        term, open_lists, parts, length = self._term, self.open, [], 0
        while length < enough and (term or open_lists):
            if term is None:
                others = open_lists.pop()
                text = ")" if others is EMPTY else " "
            elif isinstance(term, List):
                text, others = "()" if term is EMPTY else "(", term
            else:
                text, others = token_text(term, longest_token), EMPTY
            if others is EMPTY:
                term = None
            else:
                term = others.first
                open_lists.append(others.others)
            parts.append(text)
            length += len(text)
        self._term = term
        return "".join(parts)

    def copy(self) -> Printer:
        twin = Printer(EMPTY)
        twin._term, twin.open = self._term, self.open.copy()
        return twin
