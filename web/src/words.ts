// Numbers and errors as the page words them.

export function grouped(number: number): string {
  return number.toLocaleString("en");
}

export function counted(number: number, noun: string): string {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Without separators, since the site's leaderboards read the last run of digits. */
export function inBytes(text: string): string {
  const bytes = byteLength(text);
  return bytes === 1 ? "1 byte" : `${bytes} bytes`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
