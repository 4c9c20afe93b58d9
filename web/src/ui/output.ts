// The output, the error box, and the notes that explain what was left out.
import { byId, make, setText } from "../dom.ts";
import { KEPT_UNITS, type Transcript } from "../run/transcript.ts";
import { grouped } from "../words.ts";
import { copyOnClick } from "./copy.ts";
import type { Page } from "./page.ts";

const SHOWN_PIECES = 250;

export function setUpOutput({ runner }: Page): void {
  const stdout = new StreamView(byId("output"));
  const stderr = new StreamView(byId("stderr"));
  let shownNotes = "";
  runner.changed.listen(() => {
    const run = runner.execution;
    const message = runner.running ? "" : (run?.message.replace(/^\n+/, "") ?? "");
    const remarks = [stdout.show(run?.stdout), stderr.show(run?.stderr)];
    setText(byId("message"), message);
    byId("error-part").hidden = message === "" && !run?.stderr.length;
    byId("copy-output").hidden = !run?.stdout.length;
    byId("copy-error").hidden = !run?.stderr.length;
    byId("output").dataset.empty =
      run === null ? "Press Run to see the output." : run.hasEnded ? "Nothing was printed." : "";
    const notes = [...(run?.notes ?? []), ...remarks].filter((note) => note !== null);
    if (shownNotes !== notes.join()) {
      byId("notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
    }
    shownNotes = notes.join();
  });
  copyOnClick("copy-output", () => runner.execution?.stdout.text() ?? "");
  copyOnClick("copy-error", () => runner.execution?.stderr.text() ?? "");
}

/** Shows a stream as one element per piece. The browser lays out only those that are in view. */
class StreamView {
  readonly #element: HTMLElement;
  #shown: string[] = [];

  constructor(element: HTMLElement) {
    this.#element = element;
    // The browser's own copy would put a line break between two pieces.
    element.addEventListener("copy", (event) => {
      const range = getSelection()?.getRangeAt(0);
      if (range?.commonAncestorContainer !== element) return;
      event.clipboardData?.setData("text/plain", range.toString());
      event.preventDefault();
    });
  }

  /** Gives a remark if not everything is shown. */
  show(stream: Transcript | undefined): string | null {
    const all = stream?.pieces() ?? [];
    const pieces = all.slice(0, SHOWN_PIECES);
    const { children } = this.#element;
    while (children.length > pieces.length) this.#element.lastElementChild?.remove();
    for (const [index, piece] of pieces.entries()) {
      if (piece === this.#shown[index]) continue;
      const child =
        children[index] ?? this.#element.appendChild(make("span", { className: "piece" }));
      child.textContent = piece;
    }
    this.#shown = pieces;
    if (stream?.dropped) return `Only the last ${grouped(KEPT_UNITS)} characters are kept.`;
    return all.length > pieces.length
      ? "Only the start is shown here. Copy takes all of it."
      : null;
  }
}
