// The toolbar, the status line, and the state that <body> publishes.
import { byId, onClick, setText } from "../dom.ts";
import type { Execution } from "../run/execution.ts";
import { counted, grouped } from "../words.ts";
import { announce } from "./notices.ts";
import type { Page } from "./page.ts";

const SPOKEN_LENGTH = 200;

export function setUpControls(page: Page): void {
  const { python, runner, player, cases } = page;
  onClick("run", () => {
    player.pause();
    runner.run();
    byId("output-card").scrollIntoView({ block: "nearest" });
  });
  onClick("continue", () => {
    player.pause();
    runner.resume();
  });
  onClick("stop", () => {
    player.pause();
    runner.stop();
    cases.stop();
  });
  for (const { changed } of [python, runner, player, cases]) changed.listen(() => show(page));
  runner.settled.listen(() => {
    if (runner.execution && !player.playing) announce(spoken(page, runner.execution));
  });
}

function show(page: Page): void {
  const { python, runner, player, cases } = page;
  const { execution } = runner;
  const isRunning = runner.running || player.playing || cases.running;
  const atRest = runner.isPaused ? "paused" : "ready";
  document.body.dataset.steps = String(execution?.steps ?? 0);
  document.body.dataset.state = !python.ready ? "loading" : isRunning ? "running" : atRest;

  const focused = document.activeElement;
  byId("stop", "button").disabled = !isRunning;
  byId("continue").hidden = !runner.isPaused || runner.isStale || runner.running;
  byId("back", "button").disabled = !execution?.isOpen;
  // A button that goes away would take the keyboard's place in the page with it.
  if (focused?.matches(".toolbar :is([hidden], :disabled)")) {
    const next = isRunning ? "stop" : byId("continue").hidden ? "run" : "continue";
    byId(next).focus({ preventScroll: true });
  }
  byId("status").classList.toggle("busy", python.ready ? isRunning : python.failure === null);
  setText(byId("status"), status(page));
}

function status({ python, runner, player }: Page): string {
  const { execution } = runner;
  if (python.failure !== null) return "Python is not loaded";
  if (!python.ready) return runner.isBusy ? "Loading Python, then running…" : "Loading Python…";
  if (execution === null) return "Ready";
  const steps = counted(execution.steps, "step");
  const effort = `${steps} · ${execution.seconds.toFixed(2)} s`;
  if (runner.running) return `Running… ${effort}`;
  const words = {
    working: execution.steps > 0 ? `Stopped after ${effort}` : "Stopped",
    paused: `${player.playing ? "Playing" : "Paused at"} step ${grouped(execution.steps)}`,
    breakpoint: `Breakpoint after ${steps}`,
    limit: `Limit reached after ${effort}`,
    done: `Finished in ${effort}`,
    failed: execution.steps > 0 ? `Failed after ${effort}` : "Failed",
  };
  if (execution.status === "working" && runner.isBusy && execution.steps === 0) return "Starting…";
  return words[execution.status] + (runner.isStale ? " · edited since" : "");
}

function spoken(page: Page, { stdout, stderr, message, notes, hasEnded }: Execution): string {
  const written = hasEnded
    ? [stdout, stderr].map((stream) => stream.pieces()[0] ?? "").join(" ")
    : "";
  const parts = [
    status(page),
    page.runner.view?.rule,
    written.trim() && `Output: ${written}`,
    message,
  ];
  const said = [...parts, hasEnded && notes[0]].filter((part) => typeof part === "string" && part);
  return said.map((part) => String(part).slice(0, SPOKEN_LENGTH)).join(". ");
}
