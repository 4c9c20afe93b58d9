"""Call-by-value lambda calculus to Flurry. docs/lambda.md defines the language."""

from __future__ import annotations

from flurry.core.errors import LimitError
from flurry.core.linked import sweep
from flurry.golf.lambdas.prelude import PRELUDE
from flurry.golf.lambdas.search import shortest_translation
from flurry.golf.lambdas.syntax import parse
from flurry.golf.lambdas.terms import render

__all__ = ["PRELUDE", "compile_term"]

_CODE_LIMIT = 100_000
_SWEPT = 1_000_000


def compile_term(source: str) -> str:
    """One Flurry term with the value and the effects of `source`.

    Raises ParseError for a fault in the text, and LimitError for a term that is too large.
    """
    sweep(_SWEPT)  # what the last call left
    term = shortest_translation(parse(source))
    if term.size > _CODE_LIMIT:
        raise LimitError(f"Size limit exceeded: the code would take over {_CODE_LIMIT:,} bytes")
    return render(term)
