// Usage: used-modules.ts RUNTIME SCRIPT LISTING. Starts Python as the page does, then runs SCRIPT.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { boot, GLUE } from "../src/python/boot.ts";
import "./brief-errors.ts";

const [runtime = "", script = "", listing = ""] = process.argv.slice(2);

const wheel = (name: string): string =>
  readdirSync(runtime).find((file) => file.startsWith(`${name}-`)) ?? name;
const wheels = { micropip: wheel("micropip"), flurry: wheel("flurry") };

const glue = pathToFileURL(join(runtime, GLUE)).href;
const pyodide = await boot(runtime + sep, glue, wheels, async (file) =>
  readFileSync(join(runtime, file)),
);
pyodide.runPython(readFileSync(script, "utf8"));
writeFileSync(listing, pyodide.runPython("used_files()"));
