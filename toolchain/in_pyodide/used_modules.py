"""Runs in Pyodide after the page's own start-up: finds the library files that the page can need."""

import dis
import json
import pkgutil
import sys
from importlib import import_module
from types import CodeType

import flurry

# Python itself imports these on demand: for huge integers, text, and reports of errors.
IMPLICIT = (
    "_pylong",
    "encodings.cp1252",
    "encodings.latin_1",
    "encodings.utf_16_le",
    "traceback",
    "warnings",
)


def imported_names(code: CodeType) -> set[str]:
    """Includes the imports inside functions, which have not run yet."""
    names = {each.argval for each in dis.get_instructions(code) if each.opname == "IMPORT_NAME"}
    inner = (imported_names(each) for each in code.co_consts if isinstance(each, CodeType))
    return names.union(*inner)


def used_files() -> str:
    for name in IMPLICIT:
        import_module(name)
    for found in pkgutil.walk_packages(flurry.__path__, "flurry."):
        if not {"cli", "__main__"} & set(found.name.split(".")):
            code = import_module(found.name).__loader__.get_code(found.name)  # type: ignore[union-attr]
            for name in imported_names(code):
                if not name.startswith("flurry"):
                    import_module(name)
    library = json.__file__.removesuffix("json/__init__.pyc")
    paths = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    return json.dumps([path.removeprefix(library) for path in paths])
