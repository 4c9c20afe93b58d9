// The table of test cases.
import { button, byId, make, onClick, setText } from "../dom.ts";
import { type Case, EMPTY_CASE } from "../fields.ts";
import { flagsOf } from "../languages.ts";
import type { Verdict } from "../run/case-runner.ts";
import { counted, messageOf } from "../words.ts";
import { announce } from "./notices.ts";
import type { Page } from "./page.ts";

const COLUMNS = { stdin: "Stdin", args: "Args", expected: "Expected" };
const WORDS: Record<Verdict["kind"], string> = {
  pass: "Pass",
  fail: "Fail",
  limit: "Limit",
  error: "Error",
  running: "Running",
  stopped: "Stopped",
};

export function setUpCases(page: Page): void {
  const { model, cases } = page;
  const panel = byId("cases", "details");
  const table = new Table(page);
  const redraw = (): void => {
    setText(byId("case-count"), String(model.fields.cases.length || ""));
    if (panel.open) table.draw();
  };
  model.changed.listen(redraw);
  panel.addEventListener("toggle", redraw);

  let wasRunning = false;
  cases.changed.listen(() => {
    table.showVerdicts();
    const passed = cases.verdicts.filter(({ kind }) => kind === "pass").length;
    const summary = cases.verdicts.length ? `${passed} of ${model.fields.cases.length} passed` : "";
    setText(byId("case-summary"), summary);
    if (wasRunning && !cases.running && summary) announce(summary);
    wasRunning = cases.running;
  });

  onClick("run-cases", () => {
    panel.open = true;
    redraw();
    if (model.fields.cases.length > 0) cases.runAll();
    else setText(byId("case-summary"), "Add a case first.");
  });
  onClick("add-case", () => {
    model.edit({ cases: [...model.fields.cases, EMPTY_CASE] });
    byId("case-rows").lastElementChild?.querySelector("textarea")?.focus();
  });
  onClick("add-pasted", () => void addPasted(page));
}

async function addPasted({ model, python }: Page): Promise<void> {
  const box = byId("pasted-cases", "textarea");
  const text = box.value;
  let notes: string[];
  try {
    const { cases, unread } = await python.call("rows", { text, flags: flagsOf(model.fields) });
    // After a line is mended and the text added again, the other rows are not doubled.
    const known = new Set(model.fields.cases.map(keyOf));
    const fresh = cases.filter((each) => !known.has(keyOf(each)));
    if (fresh.length > 0) model.edit({ cases: [...model.fields.cases, ...fresh] });
    if (unread.length === 0 && cases.length > 0 && box.value === text) box.value = "";
    notes = unread;
    const added = `Added ${counted(fresh.length, "case")}`;
    setText(byId("case-summary"), added);
    announce([added, ...unread].join(". "));
  } catch (error) {
    notes = [messageOf(error)];
  }
  byId("unread-cases").replaceChildren(...notes.map((note) => make("li", {}, note)));
}

function keyOf({ stdin, args, expected }: Case): string {
  return JSON.stringify([stdin, args, expected]);
}

class Table {
  readonly #page: Page;
  #drawn: readonly Case[] | undefined;
  #columns: (keyof Case)[] = [];
  #results: HTMLElement[] = [];

  constructor(page: Page) {
    this.#page = page;
  }

  draw(): void {
    const { fields, language } = this.#page.model;
    const names = Object.keys(COLUMNS) as (keyof Case)[];
    const columns = names.filter((name) => name === "expected" || language.fields.includes(name));
    if (fields.cases === this.#drawn && columns.length === this.#columns.length) return;
    this.#drawn = fields.cases;
    this.#columns = columns;
    this.#results = fields.cases.map(() => make("td", { className: "verdict" }));
    byId("case-table").hidden = fields.cases.length === 0;
    byId("case-rows").replaceChildren(...fields.cases.map((each, row) => this.#row(each, row)));
    this.showVerdicts();
  }

  showVerdicts(): void {
    for (const [row, cell] of this.#results.entries()) {
      const verdict = this.#page.cases.verdicts[row];
      const words = verdict && `${WORDS[verdict.kind]} · ${counted(verdict.steps, "step")}`;
      cell.dataset.verdict = verdict?.kind ?? "";
      setText(cell, [words, verdict?.detail].filter(Boolean).join("\n"));
    }
  }

  #row(each: Case, row: number): HTMLElement {
    const { model } = this.#page;
    const current = (): Case => model.fields.cases[row] ?? each;
    const use = (): void => model.edit({ stdin: current().stdin, args: current().args });
    const remove = (): void => {
      model.edit({ cases: model.fields.cases.toSpliced(row, 1) });
      byId("add-case").focus();
    };
    const cell = (name: keyof Case): HTMLElement => {
      const ariaLabel = `${COLUMNS[name]} of case ${row + 1}`;
      const box = make("textarea", {
        rows: 1,
        value: each[name],
        placeholder: COLUMNS[name],
        ariaLabel,
      });
      box.addEventListener("input", () => {
        // Marked as drawn, so that the row being typed in is not made again.
        this.#drawn = model.fields.cases.with(row, { ...current(), [name]: box.value });
        model.edit({ cases: this.#drawn });
      });
      return make("td", {}, box);
    };
    const actions = [
      ...(this.#columns.length > 1 ? [button("Use", use, `Use case ${row + 1} as the input`)] : []),
      button("×", remove, `Remove case ${row + 1}`),
    ];
    const tools = make("td", { className: "actions" }, ...actions);
    return make("tr", {}, ...this.#columns.map(cell), this.#results[row] ?? "", tools);
  }
}
