// Usage: bundle.ts ENTRY TARGET CONSTANTS, where CONSTANTS is a JSON object of names to define.
import { build } from "esbuild";

const [entry = "", target = "", constants = "{}"] = process.argv.slice(2);

await build({
  entryPoints: [entry],
  outfile: target,
  bundle: true,
  minify: true,
  format: entry.endsWith("/worker.ts") ? "esm" : "iife", // only the worker needs import.meta
  target: "es2022",
  external: ["node:*", "ws"], // Pyodide's loader imports these only under Node
  define: Object.fromEntries(
    Object.entries(JSON.parse(constants)).map(([name, value]) => [name, JSON.stringify(value)]),
  ),
  logLevel: "warning",
});
