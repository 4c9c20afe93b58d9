"""Lambda source to tokens."""

from __future__ import annotations

import re
from typing import NamedTuple

from flurry.core.errors import ParseError, quoted

_PATTERN = re.compile(
    r"""
      (?P<newline> \r\n? | \n )
    | (?P<space>   [^\S\r\n]+ | [\ufeff\u200b] | (?:\#|--) [^\r\n]* )
    | (?P<number>  [0-9]+ (?![^\Wλ]) )
    | (?P<name>    [^\W\dλ] (?: -?[^\Wλ] | ['?] )* )
    | (?P<symbol>  -> | := | [\\λ.→()=;] )
    | (?P<other>   -?\w+ | . )
    """,
    re.VERBOSE,
)
_SPELLINGS = {"λ": "\\", "->": ".", "→": ".", ":=": "="}
_KEYWORDS = ("let", "in")


class Token(NamedTuple):
    kind: str  # "name", "number", "end", or the symbol or keyword itself
    text: str
    offset: int
    starts_line: bool
    indent: int  # of the line that it is on


def tokenize(source: str) -> list[Token]:
    tokens: list[Token] = []
    line_start = indent = 0
    starts_line = True
    for match in _PATTERN.finditer(source):
        kind, text = match.lastgroup or "", match.group()
        if kind == "other":
            reason = f"{quoted(text)} is not a name, a natural number or a symbol of the language"
            raise ParseError(reason, source, match.start())
        if kind == "newline":
            line_start, starts_line = match.end(), True
        elif kind != "space":
            if kind == "symbol" or text in _KEYWORDS:
                kind = _SPELLINGS.get(text, text)
            if starts_line:
                indent = len(source[line_start : match.start()].lstrip("\ufeff").expandtabs())
            tokens.append(Token(kind, text, match.start(), starts_line, indent))
            starts_line = False
    end = tokens[-1].offset + len(tokens[-1].text) if tokens else 0
    return [*tokens, Token("end", "", end, False, 0)]
