import type { Mode } from "../editor/mode.ts";

const LETTER = String.raw`[^ \t\r\n\u3000:;\[\]"#]`;
const NUMBER = String.raw`[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|inf|infinity|nan)`;
const PRIMITIVE = [
  "[-+*/%<>=&|!?~,]|>>|<<|_+|car|cdr|strlen|substr|int|float|string|raise|catch|list",
  "sqrt|a?sin|a?cos|a?tan|atan2|exp|log|floor|ceil|abs",
].join("|");

export const mode: Mode = {
  brackets: "[]",
  mustBalance: true,
  tokens: new RegExp(
    [
      String.raw`(?<comment>#[^\r\n]*)`,
      '(?<string>"[^"]*"?)',
      `(?<number>(?:${NUMBER}|true|false)(?!${LETTER}))`,
      String.raw`(?<definition>${LETTER}+(?=\s*:))`,
      `(?<keyword>(?:${PRIMITIVE})(?!${LETTER}))`,
      `(?<name>${LETTER}+)`,
    ].join("|"),
    "g",
  ),
  keys: '[]:;"_,?',
};
