// Usage: precompile.ts COMPILER SCRIPT ARCHIVES. Runs SCRIPT in Pyodide with both folders mounted.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";
import "./brief-errors.ts";

const [compiler = "", script = "", archives = ""] = process.argv.slice(2);

const pyodide = await loadPyodide({ env: { PYTHONOPTIMIZE: "2" } }); // leaves docstrings out
pyodide.mountNodeFS("/compiler", compiler);
pyodide.mountNodeFS("/archives", archives);
pyodide.runPython(readFileSync(script, "utf8"));
