// One pass over the text that gives every character its colour and every bracket its partner.
import { type Mode, TOKEN_KINDS } from "./mode.ts";

const DEPTH_COLOURS = 6;
const DEPTHS = Array.from({ length: DEPTH_COLOURS }, (_, depth) => `depth-${depth}`);

/** A character's kind is an index into this list of CSS classes. */
export const CLASSES = ["", ...TOKEN_KINDS, "unbalanced", ...DEPTHS];
const UNBALANCED = CLASSES.indexOf("unbalanced");
const FIRST_DEPTH = UNBALANCED + 1;

export interface Analysis {
  kinds: Uint8Array;
  /** The offset of each bracket's partner, or -1. */
  partners: Int32Array;
  /** The first unbalanced bracket, in words. */
  fault: string | null;
}

export function analyse(text: string, mode: Mode): Analysis {
  const kinds = tokenKinds(text, mode);
  const partners = new Int32Array(text.length).fill(-1);
  const unclosed: number[] = [];
  let fault: string | null = null;
  const expected = (opener: number): string => {
    const closer = mode.brackets[mode.brackets.indexOf(text.charAt(opener)) + 1];
    return `Expected ${closer} to close the ${text[opener]} at ${place(text, opener)}`;
  };
  for (let at = 0; at < text.length; at++) {
    const which = kinds[at] ? -1 : mode.brackets.indexOf(text.charAt(at));
    if (which < 0) continue;
    if (which % 2 === 0) {
      kinds[at] = FIRST_DEPTH + (unclosed.length % DEPTH_COLOURS);
      unclosed.push(at);
      continue;
    }
    const opener = unclosed.pop();
    if (opener !== undefined && text[opener] === mode.brackets[which - 1]) {
      kinds[at] = FIRST_DEPTH + (unclosed.length % DEPTH_COLOURS);
      partners[at] = opener;
      partners[opener] = at;
    } else if (mode.mustBalance) {
      kinds[at] = kinds[opener ?? at] = UNBALANCED;
      fault ??=
        opener === undefined
          ? `The ${text[at]} at ${place(text, at)} closes nothing`
          : `${expected(opener)}, but found ${text[at]}`;
    }
  }
  if (mode.mustBalance) {
    for (const opener of unclosed.reverse()) {
      kinds[opener] = UNBALANCED;
      fault ??= expected(opener);
    }
  }
  return { kinds, partners, fault };
}

export function isBracket({ kinds }: Analysis, offset: number): boolean {
  return (kinds[offset] ?? 0) >= UNBALANCED;
}

function tokenKinds(text: string, mode: Mode): Uint8Array {
  const kinds = new Uint8Array(text.length);
  for (const match of text.matchAll(mode.tokens)) {
    const kind = TOKEN_KINDS.findIndex((name) => match.groups?.[name] !== undefined) + 1;
    kinds.fill(kind, match.index, match.index + match[0].length);
  }
  return kinds;
}

function place(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${[...(lines.at(-1) ?? "")].length + 1}`;
}
