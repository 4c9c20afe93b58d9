"""Short Flurry code for a number or a text."""

from __future__ import annotations

from flurry.core.errors import FlurryError


def number_term(n: int) -> str:
    """One short term whose value is `n` and which leaves any stack as it found it."""
    if n < 0:
        raise FlurryError("the number must not be negative")
    term = "{{}}" if n else "[(){{}}]"
    for bit in f"{n:b}"[1:]:
        term = "<{<({}){}>}" + term + ">"
        if bit == "1":
            term = f"[<><<>()>{term}]"
    return term


def text_program(text: str, *, unicode: bool = False) -> str:
    """A program that prints `text` under -bnn: as UTF-8 bytes, or else as code points."""
    codes = map(ord, text) if unicode else text.encode()
    return "()()" + "".join(f"({number_term(code)})" for code in codes)
