"""Checks and times every workload, and prints the tables of docs/performance.md."""

import argparse
import platform
import shlex
from pathlib import Path

from tests.bench import in_browser, in_terminal, loading, scaling
from tests.browsing import chromium, hosting
from toolchain.site import SITE

SECTIONS = ["terminal", "scaling", "browser", "loading"]


def main():
    parser = argparse.ArgumentParser("python build.py bench", description=__doc__)
    add = parser.add_argument
    add("--reference", type=shlex.split, metavar="COMMAND", help="runs the reference interpreter")
    add("--snowmelt", type=shlex.split, metavar="COMMAND", help="runs Snowmelt")
    add("--curry", type=shlex.split, metavar="COMMAND", help="runs the author's Curry")
    add("--classic", type=Path, metavar="FOLDER", help="holds the classic page's index.html")
    add("--runs", type=int, default=5, help="runs behind each median (default 5)")
    add("--timeout", type=float, default=15, help="seconds before a rival is given up (default 15)")
    add("--only", action="append", choices=SECTIONS, help="run just this section")
    options = parser.parse_args()
    wanted = options.only or SECTIONS

    print(f"CPython {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    if "terminal" in wanted:
        in_terminal.report(options)
    if "scaling" in wanted:
        scaling.report()
    if "browser" in wanted or "loading" in wanted:
        with chromium() as browser, hosting(SITE) as address:
            print(f"Chromium {browser.version}\n")
            if "browser" in wanted:
                in_browser.report(browser, address, options)
            if "loading" in wanted:
                loading.report(browser, address, options)


main()
