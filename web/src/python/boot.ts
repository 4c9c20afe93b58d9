// Starting Pyodide and installing our wheel. The build runs this too, to see what it imports.
import { loadPyodide, type PyodideAPI } from "pyodide";

export interface Wheels {
  micropip: string;
  flurry: string;
}

/** The build renames Pyodide's .mjs file, since many hosts do not serve those as JavaScript. */
export const GLUE = "pyodide.asm.js";

export async function boot(
  folder: string,
  glueUrl: string,
  wheels: Wheels,
  read: (file: string) => Promise<Uint8Array>,
): Promise<PyodideAPI> {
  const glue = import(glueUrl);
  const [pyodide, micropip, flurry] = await Promise.all([
    loadPyodide({
      indexURL: folder,
      createPyodideModule: async (settings) => (await glue).default(settings),
    }),
    read(wheels.micropip),
    read(wheels.flurry),
  ]);
  pyodide.FS.writeFile(`/tmp/${wheels.micropip}`, micropip);
  pyodide.FS.writeFile(`/tmp/${wheels.flurry}`, flurry);
  // The collector stays off: flurry/core/linked.py gives the reason.
  await pyodide.runPythonAsync(`
import gc, sys
gc.disable()
sys.path.append("/tmp/${wheels.micropip}")
import micropip
await micropip.install("emfs:/tmp/${wheels.flurry}", deps=False)
from flurry.page.bridge import handle, tidy
`);
  return pyodide;
}
