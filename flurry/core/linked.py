"""Freeing long chains of objects without recursion.

CPython frees a chain by recursing in C. Under Pyodide a chain a few thousand
links long overflows the browser's stack and kills the runtime. So there, a
`Linked` object that loses its last reference is parked in a list instead.
`sweep` then frees parked objects one by one, each parking its own children.
Python runs a finaliser only once, so the second release is real.

The rule for all code in this package: any structure whose depth depends on the
user's input is either flat or has a `Linked` object at every level. It is
in no cycle either: the collector would run all its finalisers at once.
"""

from __future__ import annotations

import sys

_parked: list[Linked] = []


class Linked:
    """Base class of any object that can be a link in a chain of unbounded length."""

    __slots__ = ()

    if sys.platform == "emscripten":

        def __del__(self) -> None:
            _parked.append(self)


def sweep(most: int) -> bool:
    """Free up to `most` parked objects, and say whether any are left."""
    release = _parked.pop
    for _ in range(most):
        if not _parked:
            return False
        release()
    return bool(_parked)
