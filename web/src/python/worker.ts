// The module worker: it starts Python, then answers requests in the order they come.
import { messageOf } from "../words.ts";
import { boot, GLUE, type Wheels } from "./boot.ts";
import type { WorkerMessage } from "./protocol.ts";

declare const WHEELS: Wheels;

const FOLDER = new URL(".", import.meta.url).href;

const send = (message: WorkerMessage): void => postMessage(message);
const fail = (error: unknown): void => send({ kind: "fatal", reason: messageOf(error) });

async function read(file: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(FOLDER + file);
  if (!response.ok) throw new Error(`${file}: HTTP status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Pyodide only logs a failed wasm load, and fails on hosts that give the wrong media type. */
function guardWasmLoading(): void {
  const streaming = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    try {
      const response = await source;
      if (!response.ok || response.headers.get("Content-Type") === "application/wasm") {
        return await streaming(response, imports);
      }
      return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
    } catch (error) {
      fail(error);
      throw error;
    }
  };
}

/** No event tells a page that its worker has gone, but the release of a lock does. */
function holdLock(): Promise<string | null> {
  const name = `flurry-worker-${Math.random()}`;
  return new Promise<string | null>((resolve, reject) => {
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
  }).catch(() => null);
}

async function serve(): Promise<void> {
  guardWasmLoading();
  const [pyodide, lock] = await Promise.all([
    boot(FOLDER, FOLDER + GLUE, WHEELS, read),
    holdLock(),
  ]);
  const handle: (request: string) => string = pyodide.globals.get("handle");
  const tidy: () => boolean = pyodide.globals.get("tidy");
  let idle: number | undefined;
  const tidyWhenIdle = (delay: number): void => {
    clearTimeout(idle);
    idle = setTimeout(() => tidy() && tidyWhenIdle(0), delay);
  };
  self.onmessage = ({ data }: MessageEvent<string>) => {
    try {
      send({ kind: "reply", json: handle(data) });
      tidyWhenIdle(100);
    } catch (error) {
      fail(error);
    }
  };
  send({ kind: "ready", lock });
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  fail(event.reason);
});
serve().catch(fail);
