// Permalinks: all the fields in a URL's hash. docs/formats.md describes both kinds.
import { deflateSync, Inflate } from "fflate";
import { ABSENT, type Fields, readFields } from "../fields.ts";

const VERSION = "1";
const CLASSIC = "!";
const CLASSIC_FIELDS = ["code", "stdin", "args", "flags", "limit"];
const LARGEST_MIB = 16;
const INFLATED_AT_ONCE = 4096; // DEFLATE can grow a thousandfold, so the size is checked as it goes

export class LinkError extends Error {}

const damaged = (): LinkError =>
  new LinkError("This link is damaged or cut short. Check that all of it was copied.");

export const newerLink = (): LinkError =>
  new LinkError("This link was made by a newer version of the page. Reload to get it.");

export function encodeLink(fields: Fields): string {
  const { lang, lambda, cases, ...always } = fields;
  const stored = {
    ...always,
    ...(lang !== ABSENT.lang && { lang }),
    ...(lambda !== "" && { lambda }),
    ...(cases.length > 0 && { cases }),
  };
  const json = new TextEncoder().encode(JSON.stringify(stored));
  checkSize(json.length);
  const binary = Array.from(deflateSync(json, { level: 6 }), (byte) => String.fromCharCode(byte));
  const base64 = btoa(binary.join(""));
  return `#${VERSION}${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws LinkError, and nothing else, for a hash that is not a whole link. */
export function decodeLink(hash: string): Fields {
  try {
    const text = decodeURIComponent(hash.slice(1));
    if (text.startsWith(CLASSIC)) return decodeClassic(text.slice(1));
    if (/^[2-9]/.test(text)) throw newerLink();
    if (!text.startsWith(VERSION)) throw damaged();
    const packed = fromBase64(text.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    const fields = readFields(JSON.parse(inflate(packed)));
    if (fields === null) throw damaged();
    return fields;
  } catch (error) {
    throw error instanceof LinkError ? error : damaged();
  }
}

function decodeClassic(text: string): Fields {
  const parts = text.split("#");
  if (parts.length !== CLASSIC_FIELDS.length || parts.some((part) => part.length % 4)) {
    throw damaged();
  }
  checkSize((text.length * 3) / 4);
  const entries = parts.map((part, index) => [CLASSIC_FIELDS[index], fromUtf16(fromBase64(part))]);
  return { ...ABSENT, ...Object.fromEntries(entries) };
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** TextDecoder would replace half a surrogate pair, which the classic page kept. */
function fromUtf16(bytes: Uint8Array<ArrayBuffer>): string {
  return Array.from(new Uint16Array(bytes.buffer), (unit) => String.fromCharCode(unit)).join("");
}

function inflate(packed: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  const inflater = new Inflate((data, isLast) => {
    size += data.length;
    checkSize(size);
    text += decoder.decode(data, { stream: !isLast });
  });
  for (let at = 0; at < packed.length; at += INFLATED_AT_ONCE) {
    const end = at + INFLATED_AT_ONCE;
    inflater.push(packed.subarray(at, end), end >= packed.length);
  }
  return text;
}

function checkSize(bytes: number): void {
  if (bytes > LARGEST_MIB * 2 ** 20) {
    throw new LinkError(
      `Size limit exceeded: a link can hold at most ${LARGEST_MIB} MiB unpacked.`,
    );
  }
}
