"""Curry's values. Booleans, integers, floats and strings are Python's own."""

from __future__ import annotations

from flurry.curry.lists import EMPTY, List, list_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    Value: TypeAlias = "bool | int | float | str | List | Function | Raised"


class Function:
    """A body. It captures nothing, so one object serves each definition in the text."""

    __slots__ = ("definition", "entry")

    def __init__(self, definition: int) -> None:
        self.definition = definition  # its node
        self.entry = 0  # the address of its code


class Raised:
    """An exception. It can hold another only by way of a List, so it need not be `Linked`."""

    __slots__ = ("kind", "payload", "trace")

    def __init__(self, kind: str, payload: Value, trace: List = EMPTY) -> None:
        self.kind = kind
        self.payload = payload
        self.trace = trace

    def leaving(self, label: str) -> Value:
        """The value of the body that this exception ends."""
        if self.kind == "return":
            return self.payload
        return Raised(self.kind, self.payload, self.trace.joined(list_of((label,))))

    def caught(self) -> List:
        return list_of((self.kind, self.payload, self.trace))


def fault(kind: str, name: str, explanation: str) -> Raised:
    """An exception that the language raises itself."""
    return Raised(kind, f"{name} : {explanation}")


TYPE_NAMES: dict[type, str] = {
    bool: "a boolean",
    int: "an integer",
    float: "a float",
    str: "a string",
    List: "a list",
    Function: "a function",
    Raised: "an exception",
}
