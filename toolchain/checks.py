"""Linters, type checkers, tests and the benchmark."""

from __future__ import annotations

import os
from collections.abc import Sequence

from toolchain.browser import install_chromium
from toolchain.environment import WEB, install_python_tools, node, python

_MOST_TEST_PROCESSES = 4  # each runs a browser of its own


def test(pytest_options: Sequence[str]) -> None:
    _prepare()
    python("-m", "ruff", "check")
    python("-m", "ruff", "format", "--check")
    python("-m", "mypy")
    for project in sorted(WEB.glob("tsconfig*.json")):
        node("node_modules/typescript/bin/tsc", "--project", project)
    node("node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings")
    node("--test", "--test-reporter=spec", "tests/*.test.ts")
    processes = min(_MOST_TEST_PROCESSES, os.cpu_count() or 1)
    python("-m", "pytest", f"--numprocesses={processes}", "--dist=loadfile", *pytest_options)


def bench(options: Sequence[str]) -> None:
    _prepare()
    python("-m", "tests.bench", *options)


def _prepare() -> None:
    install_python_tools("test")
    install_chromium()
