// Starting Pyodide and installing our wheel. The build runs this too, to see what it imports.
import { type Unzipped, unzipSync } from "fflate";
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
  read: (file: string) => Promise<Uint8Array<ArrayBuffer>>,
): Promise<PyodideAPI> {
  const glue = import(glueUrl);
  // Python imports from a folder much faster than from a zip, where it inflates each module twice.
  const library = read("library.bin").then(gunzip).then(unzipSync);
  const micropip = read(wheels.micropip).then(unzipSync);
  const [pyodide, flurry] = await Promise.all([
    loadPyodide({
      indexURL: folder,
      stdLibURL: `${folder}empty.zip`,
      createPyodideModule: async (settings) => (await glue).default(settings),
      async fsInit(files, { sitePackages }) {
        // This is the only folder that is on Python's path from the start.
        unpack(files, sitePackages.replace("site-packages", "lib-dynload"), await library);
        unpack(files, sitePackages, await micropip);
      },
    }),
    read(wheels.flurry),
    library,
    micropip,
  ]);
  pyodide.FS.writeFile(`/tmp/${wheels.flurry}`, flurry);
  // The collector stays off: flurry/core/linked.py gives the reason.
  await pyodide.runPythonAsync(`
import gc
gc.disable()
import micropip
await micropip.install("emfs:/tmp/${wheels.flurry}", deps=False)
import flurry
flurry.__path__.append(flurry.__path__[0] + "/later.zip")  # see toolchain/runtime.py
from flurry.page.bridge import handle, tidy
`);
  return pyodide;
}

/** The browser does this, since JavaScript that has only just loaded is slow at it. */
async function gunzip(data: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const stream = new Response(data).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function unpack(files: PyodideAPI["FS"], folder: string, archive: Unzipped): void {
  for (const [name, data] of Object.entries(archive)) {
    const path = `${folder}/${name}`;
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    if (!name.endsWith("/")) files.writeFile(path, data);
  }
}
