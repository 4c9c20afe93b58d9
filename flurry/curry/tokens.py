"""From text to tokens."""

from __future__ import annotations

from flurry.curry.numbers import read_float, read_integer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# The kind of a punctuation mark is the mark itself.
LITERAL, NAME, UNCLOSED, END = "literal", "name", "unclosed", "end"

_WHITESPACE = " \t\r\n\u3000"
_PUNCTUATION = ":;[]"
_WORD_ENDS = str.maketrans(dict.fromkeys(_WHITESPACE + _PUNCTUATION + '"#', " "))
_BOOLEANS = {"true": True, "false": False}


def tokens(text: str) -> Iterator[tuple[str, int, int]]:
    """Each token's kind, start and end. The last is END, or an UNCLOSED string."""
    # Copies of the text in which one `find` reaches the end of a word or of a comment.
    words, lines = text.translate(_WORD_ENDS) + " ", text.replace("\r", "\n") + "\n"
    start = 0
    while start < len(text):
        character, end = text[start], start + 1
        if character in _PUNCTUATION:
            yield character, start, end
        elif character == "#":
            end = lines.find("\n", start)
        elif character == '"':
            end = text.find('"', end) + 1
            if not end:
                yield UNCLOSED, start, len(text)
                return
            yield LITERAL, start, end
        elif character not in _WHITESPACE:
            end = words.find(" ", start)
            yield NAME if literal_value(text[start:end]) is None else LITERAL, start, end
        start = end
    yield END, len(text), len(text)


def literal_value(token: str) -> bool | int | float | str | None:
    """What a string or a word stands for, or None if it is a name."""
    if token[0] == '"':
        return token[1:-1]
    if token[0] not in "+-.0123456789iInN":
        return _BOOLEANS.get(token)
    integer = read_integer(token)
    return read_float(token) if integer is None else integer
