// The messages between the page and Python. flurry/page/bridge.py is the other side.
import type { Case } from "../fields.ts";

/** Offsets count UTF-16 units. */
export type Span = [start: number, end: number];

/** Each slot holds one run, so test cases leave the stepper's run alone. */
export type Slot = "main" | "case";

export interface Job {
  lang: string;
  code: string;
  stdin: string;
  args: string;
  flags: string;
}

export interface Goal {
  kind: "go" | "over" | "jump";
  limit: number | null;
  breakpoints: number[];
  target?: number;
}

export interface StreamReport {
  /** Text that has never been sent before. */
  fresh: string;
  /** How much of all the text sent had been written by the current step. */
  length: number;
}

export interface Progress {
  status: "working" | "paused" | "breakpoint" | "limit" | "done" | "failed";
  steps: number;
  furthest: number;
  /** How long this slice took. */
  seconds: number;
  stdout: StreamReport;
  stderr: StreamReport;
  notes: string[];
  message: string;
}

export interface View {
  before: string;
  redex: string;
  after: string;
  stack: { text: string; aside: string; change: "" | "pushed" | "popped" }[];
  folded: number;
  span: Span | null;
  rule: string;
  ruleSpan: Span | null;
}

/** The arguments and the result of each request. */
export interface Requests {
  /** A job replaces the slot's run, and a goal replaces the last goal. */
  work: [{ slot: Slot; job: Job | null; goal: Goal | null }, Progress];
  view: [{ slot: Slot; room: number }, View];
  check: [{ lang: string; code: string }, null];
  describe: [{ code: string }, string | null];
  number: [{ text: string }, string];
  text: [{ text: string }, string];
  compile: [{ code: string }, string];
  prelude: [Record<string, never>, string];
  explain: [{ code: string }, string];
  strip: [{ code: string }, string];
  rows: [{ text: string; flags: string }, { cases: Case[]; unread: string[] }];
  difference: [{ expected: string; actual: string; flags: string }, string | null];
}

export interface Problem {
  message: string;
  /** Where in the code, if it is a parse error. */
  offset: number | null;
}

export type Reply = { value: unknown } | { problem: Problem };

export type WorkerMessage =
  /** The worker holds this Web Lock for as long as it lives. */
  | { kind: "ready"; lock: string | null }
  | { kind: "reply"; json: string }
  | { kind: "fatal"; reason: string };
