"""What the worker loads: Pyodide, its library, micropip and our wheel, all precompiled."""

from __future__ import annotations

import json
import shutil
import zipfile
from pathlib import Path

from toolchain.environment import (
    REQUIREMENTS,
    ROOT,
    TOOLS,
    WEB,
    emptied,
    make,
    node,
    pip,
    python,
)

BARE_WHEEL = "FLURRY_BARE_WHEEL"  # set while building the wheel that goes inside the site

_PYODIDE = WEB / "node_modules" / "pyodide"
_SCRIPTS = ROOT / "toolchain" / "in_pyodide"
_COMPILER = TOOLS / "compiler"
_LIBRARY = TOOLS / "library"
_RUNTIME = TOOLS / "runtime"
_STDLIB = "python_stdlib.zip"
_LOCK = "pyodide-lock.json"


def build_runtime() -> list[Path]:
    pins = [WEB / "package-lock.json", REQUIREMENTS / "compiler.txt", Path(__file__)]
    make(_LIBRARY, [*pins, _SCRIPTS / "precompile.py"], "Precompiling Pyodide", _build_library)
    package = [file for file in (ROOT / "flurry").rglob("*.py") if file.is_file()]
    recipe = [*_SCRIPTS.glob("*.py"), WEB / "src/python/boot.ts", ROOT / "pyproject.toml"]
    make(_RUNTIME, pins + recipe + package, "Building the wheel", _build_runtime)
    return [file for file in _RUNTIME.iterdir() if not file.name.startswith(".")]


def _build_library() -> None:
    lock = json.loads((_PYODIDE / _LOCK).read_text(encoding="utf-8"))
    target = ("--python-version", lock["info"]["python"], "--only-binary=:all:")
    listing = ("-r", REQUIREMENTS / "compiler.txt", "--no-compile", "--ignore-requires-python")
    pip("install", "--target", emptied(_COMPILER), *target, *listing)
    micropip = f"micropip=={lock['packages']['micropip']['version']}"
    pip("download", "--dest", emptied(_LIBRARY), *target, micropip)
    shutil.copy(_PYODIDE / _STDLIB, _LIBRARY)
    _precompile(_LIBRARY)
    # No package is ever fetched by name, so the index is left empty.
    (_LIBRARY / _LOCK).write_text(json.dumps({"info": lock["info"], "packages": {}}))


def _build_runtime() -> None:
    wheel = ("build", "--target", "wheel", "--directory", emptied(_RUNTIME))
    python("-m", "hatchling", *wheel, cwd=ROOT, **{BARE_WHEEL: "1"})
    _precompile(_RUNTIME)
    for file in (*_LIBRARY.glob("[!.]*"), _PYODIDE / "pyodide.asm.wasm"):
        shutil.copy(file, _RUNTIME)
    shutil.copy(_PYODIDE / "pyodide.asm.mjs", _RUNTIME / "pyodide.asm.js")
    zipfile.ZipFile(_RUNTIME / "empty.zip", "w").close()  # Pyodide must be given some library
    listing = TOOLS / "used-modules.json"
    node("tools/used-modules.ts", _RUNTIME, _SCRIPTS / "used_modules.py", listing)
    used = set(json.loads(listing.read_text()))
    for archive in (*_RUNTIME.glob("*.whl"), _RUNTIME / _STDLIB):
        _repack(archive, used if archive.name == _STDLIB else None)


def _precompile(folder: Path) -> None:
    """Bytecode must come from the Python that will run it, so pyodide-build runs in Pyodide."""
    node("tools/precompile.ts", _COMPILER, _SCRIPTS / "precompile.py", folder)


def _repack(archive: Path, kept: set[str] | None) -> None:
    """Drop unused modules, and fix the dates so that equal sources give equal files."""
    with zipfile.ZipFile(archive) as source:
        files = {name: source.read(name) for name in source.namelist()}
    with zipfile.ZipFile(archive, "w") as target:
        for name, data in sorted(files.items()):
            if kept is None or name in kept:
                target.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)
