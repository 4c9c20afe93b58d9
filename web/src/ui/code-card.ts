// What surrounds the editor: the byte count, the line of help, the keys, the breakpoint button.
import { button, byId, onClick, setText } from "../dom.ts";
import type { Mode } from "../editor/mode.ts";
import type { Problem } from "../python/protocol.ts";
import { debounced } from "../signal.ts";
import { inBytes } from "../words.ts";
import { announce } from "./notices.ts";
import type { Page } from "./page.ts";
import { withoutComments } from "./stripping.ts";

const LONGEST_STUDIED = 100_000; // Python is not asked about longer code after every edit

export function setUpCodeCard(page: Page): void {
  showBytes(page);
  showHints(page);
  showKeys(page);
  onClick("breakpoint", () => {
    const text = page.editor.toggleBreakpoint()
      ? `Breakpoints: ${page.editor.breakpoints.length}. Run pauses at each.`
      : "Put the cursor where the run should pause, then press Breakpoint.";
    hint(text, false);
    announce(text);
  });
}

function hint(text: string, isFault: boolean): void {
  setText(byId("hint"), text);
  byId("hint").classList.toggle("bad", isFault);
}

function showBytes({ model, python }: Page): void {
  const show = (code: string, stripped: string): void => {
    const aside = stripped === code ? "" : ` (${stripped.length} stripped)`;
    setText(byId("bytes"), inBytes(code) + aside);
  };
  // Comments are counted at once. Python then finds the redundant brackets too.
  const refine = debounced(250, async () => {
    const { code } = model.fields;
    if (!model.language.workbench || code.length > LONGEST_STUDIED) return;
    if (withoutComments(code) === code) return;
    const stripped = await python.call("strip", { code }).catch(() => null);
    if (stripped !== null && code === model.fields.code && model.language.workbench) {
      show(code, stripped);
    }
  });
  let counted: string | undefined;
  model.changed.listen(() => {
    const { lang, code } = model.fields;
    if (counted === lang + code) return;
    counted = lang + code;
    show(code, model.language.workbench ? withoutComments(code) : code);
    refine();
  });
}

function showHints({ model, python, editor }: Page): void {
  let latest = 0;
  const describe = debounced(120, async () => {
    const turn = latest;
    const meaning = await editor.meaningAtCursor();
    if (turn === latest && editor.fault === null) hint(meaning ?? "", false);
  });
  const check = debounced(250, async () => {
    const turn = latest;
    const { lang, code } = model.fields;
    if (code.length > LONGEST_STUDIED) return;
    const fault = await python.call("check", { lang, code }).catch((problem: Problem) => problem);
    if (turn !== latest) return;
    const at = fault?.offset ?? null;
    // A fault at the end of the text is marked on the last character that can be seen.
    const start = at === null ? null : Math.min(at, code.trimEnd().length - 1);
    editor.point({ fault: start === null ? null : [start, start + 1] });
    hint(fault?.message ?? "", fault !== null);
  });
  const update = (): void => {
    latest++;
    if (model.language.mode.describe === undefined) {
      check();
      return;
    }
    if (editor.fault !== null || byId("hint").classList.contains("bad")) {
      hint(editor.fault ?? "", editor.fault !== null);
    }
    describe();
  };
  editor.moved.listen(update);
  model.changed.listen(update);
}

function showKeys({ model, editor }: Page): void {
  const row = byId("keys");
  // The editor keeps the focus, so the on-screen keyboard stays up.
  row.addEventListener("mousedown", (event) => event.preventDefault());
  let shown: Mode | undefined;
  model.changed.listen(() => {
    if (shown === model.language.mode) return;
    shown = model.language.mode;
    row.replaceChildren(...[...shown.keys].map((key) => button(key, () => editor.insert(key))));
  });
}
