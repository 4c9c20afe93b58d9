// Everything that a user can type. Links and drafts both store exactly this.

export interface Case {
  stdin: string;
  args: string;
  expected: string;
}

export interface Fields {
  lang: string;
  code: string;
  stdin: string;
  args: string;
  flags: string;
  limit: string;
  lambda: string;
  cases: readonly Case[];
}

/** What an absent key means in a stored link or draft. These values can never change. */
export const ABSENT: Fields = {
  lang: "flurry",
  code: "",
  stdin: "",
  args: "",
  flags: "ini",
  limit: "10000000",
  lambda: "",
  cases: [],
};

export const EMPTY_CASE: Case = { stdin: "", args: "", expected: "" };

/** Fields from parsed JSON, or null if a known key holds the wrong kind of value. */
export function readFields(json: unknown): Fields | null {
  const { cases: _, ...texts } = ABSENT;
  const fields = readTexts(json, texts);
  if (fields === null) return null;
  const rows: unknown = (json as { cases?: unknown }).cases ?? [];
  if (!Array.isArray(rows)) return null;
  const cases = rows.map((row) => readTexts(row, EMPTY_CASE));
  return cases.every((row) => row !== null) ? { ...fields, cases } : null;
}

function readTexts<T extends object>(json: unknown, absent: T): T | null {
  if (typeof json !== "object" || json === null || Array.isArray(json)) return null;
  const texts: Record<string, string> = {};
  for (const [key, fallback] of Object.entries(absent)) {
    const value: unknown = (json as Record<string, unknown>)[key] ?? fallback;
    if (typeof value !== "string" && typeof value !== "number") return null;
    texts[key] = String(value);
  }
  return texts as T;
}
