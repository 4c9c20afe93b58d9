// One output stream, kept in pieces so that megabytes can be appended to and shown cheaply.
import type { StreamReport } from "../python/protocol.ts";

const PIECE_UNITS = 16_000;
export const KEPT_UNITS = 64_000_000;

export class Transcript {
  /** How much of the start was let go, to keep an endless printer's memory flat. */
  dropped = 0;
  /** How much had been written by the current step. Later text is kept for going forwards again. */
  length = 0;
  #pieces: string[] = [];
  #received = 0;

  update({ fresh, length }: StreamReport): void {
    this.length = length;
    if (fresh === "") return;
    this.#received += fresh.length;
    let rest = (this.#pieces.pop() ?? "") + fresh;
    while (rest.length > PIECE_UNITS) {
      const end = breakIn(rest);
      this.#pieces.push(rest.slice(0, end));
      rest = rest.slice(end);
    }
    this.#pieces.push(rest);
    while (this.#received - this.dropped > KEPT_UNITS) {
      this.dropped += this.#pieces.shift()?.length ?? 0;
    }
  }

  pieces(): string[] {
    const shown: string[] = [];
    let room = this.length - this.dropped;
    for (const piece of this.#pieces) {
      if (room <= 0) break;
      shown.push(piece.slice(0, room));
      room -= piece.length;
    }
    return shown;
  }

  text(): string {
    return this.pieces().join("");
  }
}

/** Each piece starts a line on screen, so it ends at a line end or a space if it can. */
function breakIn(text: string): number {
  const head = text.slice(0, PIECE_UNITS);
  const natural = [head.lastIndexOf("\n"), head.lastIndexOf(" ")].find(
    (at) => at > PIECE_UNITS / 2,
  );
  if (natural !== undefined) return natural + 1;
  return /[\ud800-\udbff]$/.test(head) ? PIECE_UNITS - 1 : PIECE_UNITS;
}
