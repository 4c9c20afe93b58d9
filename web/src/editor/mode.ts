/** How the editor treats one language. */
export interface Mode {
  /** Pairs of opening and closing brackets. They count only outside `tokens`. */
  brackets: string;
  /** Whether an unpaired bracket is a fault. */
  mustBalance: boolean;
  /** Global. Each named group is one of TOKEN_KINDS. */
  tokens: RegExp;
  /** The row of keys on a touch screen. */
  keys: string;
  /** What a pair of brackets means. With this, the editor finds all faults without Python. */
  describe?(opener: string, isEmpty: boolean): string;
}

export const TOKEN_KINDS = ["comment", "string", "number", "keyword", "definition", "name"];
