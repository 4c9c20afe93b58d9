"""Test cases: reading them as challenges write them, and judging a program's output."""

from flurry.golf.cases.comparison import difference
from flurry.golf.cases.table import Case, read_rows

__all__ = ["Case", "difference", "read_rows"]
