// Runs before anything else: Python takes longest, and a worker cannot start on a busy page.
import { Python } from "./python/client.ts";

declare global {
  var python: Python;
}

globalThis.python = new Python();
python.start();
