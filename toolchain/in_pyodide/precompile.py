"""Runs in Pyodide: replaces the sources in each archive in /archives with bytecode."""

import os
import sys
from importlib import import_module

sys.path.insert(0, "/compiler")
sys.dont_write_bytecode = True
os.environ["SOURCE_DATE_EPOCH"] = "1000000000"  # bytecode then holds a hash instead of a time

command = import_module("pyodide_build.cli.py_compile").main
command(["/archives", "--silent"], standalone_mode=False)
