"""The command `flurry-golf`. Each tool is imported only when it is asked for."""

from __future__ import annotations

import os
import sys

from flurry import __version__
from flurry.cli.terminal import guarded, misuse, read_source, show, standard_input
from flurry.core.digits import from_typed
from flurry.core.errors import FlurryError, ParseError, UsageError, quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

HELP = r"""usage: flurry-golf number N
       flurry-golf text [--unicode] STRING
       flurry-golf compile (TERM | -)
       flurry-golf explain [FILE | -c CODE]
       flurry-golf strip [FILE | -c CODE]

Tools for writing short Flurry programs. The result alone goes to stdout.

  number    a term whose value is N, and which leaves the stack as it was
  text      a program that prints STRING under -bnn, or with --unicode, -unn
  compile   a lambda term, translated to one Flurry term; - reads it from stdin
  explain   a breakdown of a program, with each piece in its own column
  strip     a program without its comments and redundant brackets

explain and strip read stdin when given no program, or a FILE of -. Code that
is not the name of a file needs no -c.

options:
  --            what follows is not an option
  --version     print the version
  -h, --help    print this help

exit status: 0 success, 1 bad input, 2 bad usage, 3 limit, 130 Ctrl-C

example: flurry-golf compile 'push (mul pop pop)'"""

_OPTIONS_OF = {
    "number": (),
    "text": ("--unicode",),
    "compile": (),
    "explain": ("-c",),
    "strip": ("-c",),
}


def main() -> int:
    return guarded("flurry-golf", _command)


def _command() -> int:
    options, words = _split(sys.argv[1:])
    if "-h" in options or "--help" in options:
        show(HELP)
    elif "--version" in options:
        show(f"flurry-golf {__version__}")
    else:
        show(_use_tool(options, words))
    return 0


def _split(argv: list[str]) -> tuple[list[str], list[str]]:
    """The options, and the other words. A negative number or a phrase is a word."""
    options: list[str] = []
    words: list[str] = []
    rest = iter(argv)
    for word in rest:
        if word == "--":
            words += rest
        elif word.startswith("-") and word.lstrip("-").replace("-", "").isalpha():
            options.append(word)
            if word == "-c" and (code := next(rest, None)) is not None:
                words.append(code)
        else:
            words.append(word)
    return options, words


def _use_tool(options: list[str], words: list[str]) -> str:
    tool, *operands = words or [""]
    for option in options:
        if option not in _OPTIONS_OF.get(tool, ()):
            advice = "; put -- before a STRING that starts with a dash" if tool == "text" else ""
            raise _misuse(f"unknown option {quoted(option)}{advice}")
    if tool not in _OPTIONS_OF:
        problem = f"unknown tool {quoted(tool)}" if words else "name a tool"
        raise _misuse(f"{problem}: choose from {', '.join(_OPTIONS_OF)}")
    if len(operands) > 1:
        raise _misuse(f"{tool} takes one argument; put quotes around one that has spaces")
    if tool in ("explain", "strip"):
        return _use_on_program(tool, operands, is_code="-c" in options)
    if not operands:
        raise _misuse(f"{tool} needs an argument")
    if tool == "compile":
        from flurry.golf.lambdas import compile_term

        return compile_term(read_source("-") if operands == ["-"] else operands[0])
    from flurry.golf.constants import number_term, text_program

    if tool == "text":
        return text_program(operands[0], unicode="--unicode" in options)
    return number_term(from_typed(operands[0]))


def _use_on_program(tool: str, operands: list[str], *, is_code: bool) -> str:
    use: Callable[[str], str]
    if tool == "strip":
        from flurry.golf.strip import strip as use
    else:
        from flurry.golf.explain import explain as use
    if not operands and is_code:
        raise _misuse("-c needs a value")
    if not operands and standard_input().isatty():
        raise _misuse(f"name a file to {tool}, give -c CODE, or pipe a program in")
    path = operands[0] if operands else "-"
    if is_code or _is_clearly_code(path):
        return use(path)
    code = read_source(path)
    try:
        return use(code)
    except ParseError as error:
        raise FlurryError(f"{'stdin' if path == '-' else path}: {error}") from None


def _is_clearly_code(word: str) -> bool:
    """A mistyped file name such as `copy (1).flr` must not pass for a program."""
    if os.path.exists(word):
        return False
    looks_like_path = os.path.splitext(word)[1][1:].isalnum()
    return not word or (not looks_like_path and any(bracket in word for bracket in "()[]{}<>"))


def _misuse(reason: str) -> UsageError:
    return misuse(reason, "flurry-golf")
