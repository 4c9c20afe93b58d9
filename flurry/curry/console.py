"""A program's input and output: the primitives `<<` and `>>`."""

from __future__ import annotations

from flurry.core.limits import STDIN_BYTES, check_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO


class Console:
    def __init__(self, stdin: BinaryIO) -> None:
        self.stdin = stdin
        self.written: list[bytes] = []  # not yet handed to the caller

    def write_line(self, text: str) -> bool:
        self.written.append(text.encode(errors="replace") + b"\n")
        return True

    def read_line(self) -> str | bool:
        line = self.stdin.readline(STDIN_BYTES + len(b"\r\n"))
        if not line:
            return False
        if line.endswith(b"\n"):
            line = line[:-1].removesuffix(b"\r")
        check_size("a line of stdin", len(line), STDIN_BYTES)
        return line.decode(errors="replace")
