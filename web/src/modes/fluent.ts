import type { Mode } from "../editor/mode.ts";

const OPERATOR = "dup|drop|swap|cons|uncons|tokens|lists|nest|flat|pols?|apply|fix|cond|startNorm";

export const mode: Mode = {
  brackets: "()",
  mustBalance: false,
  tokens: new RegExp(
    [
      '(?<string>"[^"]*"?)',
      "(?<number>(?:true|endNorm)(?![a-z0-9]))",
      `(?<keyword>(?:${OPERATOR})(?![a-z0-9]))`,
      "(?<name>[a-z][a-z0-9]*)",
    ].join("|"),
    "g",
  ),
  keys: '()"',
};
