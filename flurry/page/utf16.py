"""Python counts text in code points, and the page in UTF-16 units."""

from __future__ import annotations


def length(text: str) -> int:
    return len(text) if text.isascii() else len(_encode(text)) // 2


def to_units(text: str, offset: int) -> int:
    return length(text[:offset])


def from_units(text: str, units: int) -> int:
    if text.isascii():
        return units
    return len(_encode(text)[: 2 * units].decode("utf-16-le", "surrogatepass"))


def _encode(text: str) -> bytes:
    return text.encode("utf-16-le", "surrogatepass")
