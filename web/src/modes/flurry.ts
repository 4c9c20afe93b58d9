import type { Mode } from "../editor/mode.ts";

const EMPTY: Record<string, string> = {
  "(": "() is K: K x y gives x",
  "<": "<> is S: S x y z gives x z (y z)",
  "{": "{} pops the stack, or gives I if it is empty",
  "[": "[] is the height of the stack",
};

const FILLED: Record<string, string> = {
  "(": "(…) applies its terms from the left and pushes the result",
  "<": "<…> composes its terms, which multiplies numbers",
  "{": "{…} is a function: it pushes its argument and runs its terms",
  "[": "[…] applies its terms from the left",
};

export const mode: Mode = {
  brackets: "()[]{}<>",
  mustBalance: true,
  tokens: /(?<comment>[^()[\]{}<>]+)/g,
  keys: "()[]{}<>",
  describe: (opener, isEmpty) => (isEmpty ? EMPTY : FILLED)[opener] ?? "",
};
