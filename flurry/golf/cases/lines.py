"""Splitting a line into its inputs and its output."""

from __future__ import annotations

import re

from flurry.core.errors import FlurryError
from flurry.golf.cases.strings import HIDDEN, masked, string_spans

_ARROW = r"(?<![-=–—])(?:[-–—]++|=++)>|[→⇒↦⟶⟹⟼➔➜➝➞➡⇨]\ufe0f?"
_OUTPUT_LABEL = r"(?:out(?:put)?|expected|result)\**:\**"
_LABEL = re.compile(rf"\s*+\**(?:(in(?:put)?\**:\**)|{_OUTPUT_LABEL})", re.IGNORECASE)
_PIPE = re.compile(r"(?<!\\)\|")
_BULLET = re.compile(rf"[-*+•] ++(?!{_ARROW}|[=|])")
_COMMENT = re.compile(r"(?<=\s)(?:#|//)(?=\s++\S)")
# After a number, a list or a string, nothing else could be meant by these.
_REMARK = re.compile(rf"(?<=[\w\]){HIDDEN}])\s*+(?:#|//|--\s|<-|←|\((?=[^()]*[^\s\d,(){HIDDEN}]))")

_ONCE, _BETWEEN_ALL, _LAST = range(3)
_SEPARATORS = [  # from the surest to the least sure
    (re.compile(pattern, re.IGNORECASE), use)
    for pattern, use in (
        (rf"(?:(?:{_ARROW}|[,;|])\s*+)?(?<![\w*])\**+{_OUTPUT_LABEL}", _ONCE),
        (rf"(?<!\S)(?:{_ARROW})(?!\S)", _ONCE),
        (_ARROW, _ONCE),
        (r"\t++", _BETWEEN_ALL),
        (r"(?<!\S)\|(?!\S)", _BETWEEN_ALL),
        (rf"(?<!\S)==?(?!\S)|(?<=[\d)\]{HIDDEN}])==?", _LAST),
        (r":(?=\s++\S)", _LAST),
        (r"(?<=[^\s,]) {2,}+(?=\S)", _LAST),
    )
]


def label_of(line: str) -> str:
    """For a line such as `Input: 3 4` or `Output: 12`, "in" or "out". Otherwise nothing."""
    match = _LABEL.match(line)
    if match is None:
        return ""
    return "in" if match[1] else "out"


def after_label(line: str) -> str:
    match = _LABEL.match(line)
    return line if match is None else line[match.end() :]


def cells_of(line: str, *, numbers_out: bool) -> list[str]:
    """The inputs and then the output, or a single cell if nothing separates them."""
    line = after_label(line).strip(" ")
    if bullet := _BULLET.match(line):
        line = line[bullet.end() :]
    line = _out_of_code_span(line)
    if line.strip("\t").count("\t") or re.search(_ARROW, line):
        line = line.strip("\t")  # these tabs indent or trail, and do not border an empty cell
    outside = masked(line)
    if len(line) > 1 and outside[0] == outside[-1] == "|":
        cells = _cut(line, [pipe.span() for pipe in _PIPE.finditer(outside)])[1:-1]
        if len(cells) > 1:
            return [cleaned(cell.replace("\\|", "|")) for cell in cells]
    for separator, use in _SEPARATORS:
        first = separator.search(outside)
        if first is None:
            continue
        end = first.end() + len(without_comment(line[first.end() :], numbers=numbers_out))
        spans = [
            first.span(),
            *(each.span() for each in separator.finditer(outside, first.end(), end)),
        ]
        if use == _ONCE and len(spans) > 1:
            raise FlurryError("it has more than one arrow; put text that holds one in quotes")
        return [cleaned(cell) for cell in _cut(line[:end], spans[-1:] if use == _LAST else spans)]
    return [cleaned(line)]


def without_comment(output: str, *, numbers: bool) -> str:
    outside = masked(output)
    comment = _COMMENT.search(outside, len(outside) - len(outside.lstrip()) + 1)
    end = comment.start() if comment else len(output)
    if numbers or outside.lstrip().startswith(HIDDEN):
        remark = _REMARK.search(outside, 0, end)
        end = remark.start() if remark else end
    return output[:end].rstrip()


def cleaned(cell: str) -> str:
    return _out_of_code_span(cell.strip())


def _out_of_code_span(text: str) -> str:
    is_span = text.startswith("`") and string_spans(text) == [(0, len(text))]
    return text[1:-1] if is_span else text


def _cut(line: str, spans: list[tuple[int, int]]) -> list[str]:
    starts = [0, *(end for _, end in spans)]
    ends = [*(start for start, _ in spans), len(line)]
    return [line[start:end] for start, end in zip(starts, ends, strict=True)]
