// Reading the fields that hold a number of steps.

/** Takes `1000000`, `1,000,000` and `1e6`. A count too large to reach is Infinity. */
export function readCount(text: string, what: string): number {
  const plain = text.replace(/[\s,_]/g, "");
  if (!/^\d+(e\d+)?$/i.test(plain)) {
    throw new Error(`${what}: '${text.slice(0, 40)}' is not a non-negative integer`);
  }
  return Number(plain) > Number.MAX_SAFE_INTEGER ? Number.POSITIVE_INFINITY : Number(plain);
}

/** An empty field is no limit. */
export function readLimit(text: string): number {
  return text.trim() === "" ? Number.POSITIVE_INFINITY : readCount(text, "Step limit");
}
