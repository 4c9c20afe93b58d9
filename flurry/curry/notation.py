"""Values and source text as the stepper writes them: on one line, and folded to fit."""

from __future__ import annotations

from collections.abc import Sequence

from flurry.core.view import FOLD, cut
from flurry.curry.lists import List
from flurry.curry.tokens import END, tokens
from flurry.curry.values import Raised
from flurry.curry.walks import Bracket, Walk, spaced, spelling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from flurry.curry.values import Value


def show(value: Value, room: int) -> str:
    """Unlike `string`, this quotes strings and tells an exception from a list."""
    if isinstance(value, Raised):
        return f"<{value.kind}: {_plain(value.payload, room)}>"
    return _plain(value, room)


def show_all(values: Sequence[Value], room: int) -> str:
    """Values side by side. Each has a fair share of the room, and what others left over."""
    texts: list[str] = []
    for place, value in enumerate(values):
        if room <= 0:
            texts.append(FOLD)
            break
        texts.append(show(value, max(room // (len(values) - place), min(room, 20))))
        room -= len(texts[-1]) + 1
    return " ".join(texts)


def show_call(label: str, arguments: List, room: int) -> str:
    name = cut(label, room)
    return name + show(arguments, room) if arguments.length else name


def show_source(source: str, start: int, end: int, room: int) -> str:
    """Part of the source, with one space for each run of whitespace and comments."""
    text = source[start : min(end, start + 4 * room)]
    parts, previous = [], 0
    for kind, first, last in tokens(text):
        if kind != END:
            parts.append(" " * (first > previous) + text[first:last])
            previous = last
    return cut(_one_line("".join(parts)) + FOLD * (start + len(text) < end), room)


def _plain(value: Value, room: int) -> str:
    walk = Walk(value)
    pieces: list[Value | Bracket] = []
    texts: list[str] = []
    length = 0
    while walk.pending and length <= room:
        pieces += walk.take(1)
        texts.append(_piece(pieces[-1], room))
        length += len(texts[-1])
    return cut(spaced(pieces, texts) + FOLD * bool(walk.pending), room)


def _piece(piece: Value | Bracket, room: int) -> str:
    if isinstance(piece, str):
        return _one_line(f'"{piece[:room]}"')
    return f"<{piece.kind}>" if isinstance(piece, Raised) else spelling(piece)


def _one_line(text: str) -> str:
    return "↵".join(text.splitlines())
