// Runs every test case under the current flags and limit.
import type { Case, Fields } from "../fields.ts";
import { flagsOf } from "../languages.ts";
import type { Model } from "../model.ts";
import type { Python } from "../python/client.ts";
import { Signal } from "../signal.ts";
import { messageOf } from "../words.ts";
import { readLimit } from "./counts.ts";
import { Execution } from "./execution.ts";

export interface Verdict {
  kind: "pass" | "fail" | "limit" | "error" | "running" | "stopped";
  steps: number;
  detail: string;
}

/** The fields that a verdict depends on. */
const JUDGED = ["lang", "code", "flags", "limit", "cases"] as const;

export class CaseRunner {
  readonly changed = new Signal();
  /** By row, for the fields as they stand. */
  verdicts: Verdict[] = [];
  running = false;
  readonly #python: Python;
  readonly #model: Model;
  #work = Promise.resolve();

  constructor(python: Python, model: Model) {
    this.#python = python;
    this.#model = model;
    let before = model.fields;
    model.changed.listen(() => {
      const { fields } = model;
      if (JUDGED.some((name) => fields[name] !== before[name])) this.#reset([], false);
      before = fields;
    });
  }

  runAll(): void {
    const verdicts: Verdict[] = [];
    const { fields } = this.#model;
    this.#reset(verdicts, true);
    // The worker has one slot for cases, so an earlier pass must be out of it first.
    this.#work = this.#work.then(() => this.#run(fields, verdicts));
  }

  stop(): void {
    const halt = (verdict: Verdict): Verdict =>
      verdict.kind === "running" ? { ...verdict, kind: "stopped" } : verdict;
    if (this.running) this.#reset(this.verdicts.map(halt), false);
  }

  #reset(verdicts: Verdict[], running: boolean): void {
    this.verdicts = verdicts;
    this.running = running;
    this.changed.emit();
  }

  async #run(fields: Fields, verdicts: Verdict[]): Promise<void> {
    const isWanted = (): boolean => this.verdicts === verdicts;
    for (const [row, each] of fields.cases.entries()) {
      if (!isWanted()) return;
      const report = (verdict: Verdict): boolean => {
        verdicts[row] = verdict;
        this.changed.emit();
        return isWanted();
      };
      report(await this.#judge(fields, each, report));
    }
    if (isWanted()) this.#reset(verdicts, false);
  }

  async #judge(
    fields: Fields,
    each: Case,
    report: (verdict: Verdict) => boolean,
  ): Promise<Verdict> {
    const { stdin, args, expected } = each;
    const run = new Execution(this.#python, "case", { ...fields, stdin, args });
    const verdict = (kind: Verdict["kind"], detail = ""): Verdict => ({
      kind,
      steps: run.steps,
      detail,
    });
    try {
      const goal = { kind: "go" as const, limit: readLimit(fields.limit), breakpoints: [] };
      await run.pursue(goal, () => report(verdict("running")));
      if (run.status === "failed") return verdict("error", run.message.trim().slice(0, 300));
      if (run.status !== "done") return verdict(run.status === "limit" ? "limit" : "stopped");
      const flags = flagsOf(fields);
      const debugged = run.stderr.text().replace(/^(Output|Return): /gm, "");
      const actual = flags.startsWith("d")
        ? debugged + run.stdout.text()
        : run.stdout.text() + debugged;
      const difference = await this.#python.call("difference", { expected, actual, flags });
      return difference === null ? verdict("pass") : verdict("fail", difference);
    } catch (error) {
      return verdict("error", messageOf(error));
    }
  }
}
