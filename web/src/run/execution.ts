// One run of one program in the worker, and all that is known of it so far.
import type { Fields } from "../fields.ts";
import { flagsOf } from "../languages.ts";
import type { Python } from "../python/client.ts";
import type { Goal, Job, Progress, Slot } from "../python/protocol.ts";
import { messageOf } from "../words.ts";
import { Transcript } from "./transcript.ts";

export class Execution {
  readonly fields: Fields;
  readonly stdout = new Transcript();
  readonly stderr = new Transcript();
  /** "working" stays after a goal is given up half way. */
  status: Progress["status"] = "working";
  steps = 0;
  furthest = 0;
  seconds = 0;
  notes: string[] = [];
  message = "";
  /** Whether the worker holds this run, so that it can be moved and looked at. */
  isOpen = false;
  readonly #python: Python;
  readonly #slot: Slot;

  constructor(python: Python, slot: Slot, fields: Fields) {
    this.#python = python;
    this.#slot = slot;
    this.fields = fields;
  }

  get hasEnded(): boolean {
    return this.status === "done" || this.status === "failed";
  }

  isOf(fields: Fields): boolean {
    const inputs = ["lang", "code", "stdin", "args", "flags"] as const;
    return inputs.every((name) => fields[name] === this.fields[name]);
  }

  /** Works a slice at a time until the goal is reached, or `goOn` says no between two slices. */
  async pursue(goal: Goal, goOn: () => boolean): Promise<void> {
    try {
      let next: Goal | null = goal;
      do {
        const job = this.isOpen ? null : this.#job();
        this.#absorb(await this.#python.call("work", { slot: this.#slot, job, goal: next }));
        this.isOpen = true;
        next = null;
      } while (this.status === "working" && goOn());
    } catch (error) {
      this.abandon(messageOf(error));
    }
  }

  abandon(message: string): void {
    this.isOpen = false;
    this.status = "failed";
    this.message = message;
  }

  #job(): Job {
    const { lang, code, stdin, args } = this.fields;
    return { lang, code, stdin, args, flags: flagsOf(this.fields) };
  }

  #absorb({ stdout, stderr, seconds, ...progress }: Progress): void {
    this.seconds += seconds;
    this.stdout.update(stdout);
    this.stderr.update(stderr);
    Object.assign(this, progress);
  }
}
