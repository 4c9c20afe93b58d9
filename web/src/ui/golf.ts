// The golf tools: constants, the lambda compiler and Strip.
import { byId, onClick, setText } from "../dom.ts";
import { debounced } from "../signal.ts";
import { inBytes, messageOf } from "../words.ts";
import type { Page } from "./page.ts";

const LATE_IN_THE_TABLE = "7919";

export function setUpGolf(page: Page): void {
  const { model, python, editor } = page;
  const undo = byId("undo-strip");
  // All numbers share one table, which can be filled while the user types.
  const fillTable = () => python.call("number", { text: LATE_IN_THE_TABLE }).catch(() => null);
  byId("golf-number").addEventListener("focus", fillTable, { once: true });
  onSubmit("number", async (text) => {
    const term = await python.call("number", { text });
    editor.insert(term);
    return `Inserted ${inBytes(term)}.`;
  });
  onSubmit("text", async (text) => {
    const program = await python.call("text", { text });
    editor.insert(program);
    const wide = /[^\0-\x7f]/.test(text)
      ? " It pushes code points, as this page prints; flurry-golf text gives bytes for the reference."
      : "";
    return `Inserted ${inBytes(program)}. Run it with flags bnn and no args.${wide}`;
  });
  onClick("strip", () =>
    report("strip-note", async () => {
      const { code } = model.fields;
      const stripped = await python.call("strip", { code });
      if (code !== model.fields.code) return "The code changed meanwhile, so it was left alone.";
      if (stripped === code) return "Nothing to remove.";
      model.edit({ code: stripped });
      undo.hidden = false;
      return `From ${inBytes(code)} to ${inBytes(stripped)}.`;
    }),
  );
  onClick("undo-strip", () => {
    editor.undo();
    setText(byId("strip-note"), "");
    byId("strip").focus();
  });
  model.changed.listen(() => {
    undo.hidden = true; // after another edit, it would undo that instead
  });
  setUpLambda(page);
}

function onSubmit(tool: string, act: (text: string) => Promise<string>): void {
  byId(`${tool}-form`).addEventListener("submit", (event) => {
    event.preventDefault();
    void report(`${tool}-note`, () => act(byId(`golf-${tool}`, "input").value));
  });
}

async function report(id: string, act: () => Promise<string>): Promise<void> {
  const note = byId(id);
  note.classList.remove("bad");
  note.textContent = "Working…";
  try {
    note.textContent = await act();
  } catch (error) {
    note.classList.add("bad");
    note.textContent = messageOf(error);
  }
}

function setUpLambda({ model, python, editor }: Page): void {
  const panel = byId("golf", "details");
  const [output, note] = [byId("compiled"), byId("lambda-note")];
  let compiled: string | undefined;
  const compile = debounced(150, async () => {
    const code = model.fields.lambda;
    if (!panel.open || code === compiled) return;
    compiled = code;
    const outcome =
      code.trim() && (await python.call("compile", { code }).catch((error: Error) => error));
    if (code !== compiled) return;
    const term = typeof outcome === "string" ? outcome : "";
    setText(output, term);
    setText(note, typeof outcome === "string" ? term && inBytes(term) : outcome.message);
    note.classList.toggle("bad", typeof outcome !== "string");
    byId("insert-compiled", "button").disabled = term === "";
  });
  model.changed.listen(compile);
  panel.addEventListener("toggle", async () => {
    compile();
    if (panel.open) setText(byId("prelude"), await python.call("prelude", {}).catch(messageOf));
  });
  onClick("insert-compiled", () => editor.insert(output.textContent));
}
