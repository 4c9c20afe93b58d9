// The page's entry. Python takes longest, so it is started before the rest is even parsed.
import { Python } from "./python/client.ts";

const HEAD_START_MILLISECONDS = 150;

const python = new Python();
python.start();
// A worker cannot start while this thread is busy, so it is given a moment first.
await new Promise((resolve) => {
  python.changed.listen(resolve);
  setTimeout(resolve, HEAD_START_MILLISECONDS);
});

const { openPage }: typeof import("./main.ts") = await import(
  new URL("app.js", import.meta.url).href
);
openPage(python);
