import { mode } from "../modes/flurry.ts";

export function withoutComments(code: string): string {
  return code.replace(mode.tokens, "");
}
