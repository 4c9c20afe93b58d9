import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { ABSENT } from "../src/fields.ts";
import { decodeLink, encodeLink, LinkError } from "../src/sharing/link.ts";

fc.configureGlobal({ seed: 1, numRuns: 1000 });

// Any UTF-16 at all, halves of surrogate pairs included.
const text = fc
  .array(fc.nat(0xffff), { maxLength: 20 })
  .map((units) => String.fromCharCode(...units));
const cases = fc.array(fc.record({ stdin: text, args: text, expected: text }));
const classicFields = { code: text, stdin: text, args: text, flags: text, limit: text };
const fields = fc.record({ ...classicFields, lang: text, lambda: text, cases });

const plain = (value) => JSON.parse(JSON.stringify(value));
const classic = ({ code, stdin, args, flags, limit }) =>
  `#!${[code, stdin, args, flags, limit].map((each) => Buffer.from(each, "utf16le").toString("base64")).join("#")}`;

function decodesOrRefuses(hash) {
  try {
    const { cases, ...texts } = decodeLink(hash);
    assert.ok(
      Array.isArray(cases) && Object.values(texts).every((each) => typeof each === "string"),
    );
  } catch (error) {
    assert.ok(error instanceof LinkError, error);
  }
}

test("a link gives back every field", () => {
  fc.assert(
    fc.property(fields, (each) => assert.deepEqual(decodeLink(encodeLink(each)), plain(each))),
  );
});

test("a classic link gives back every field", () => {
  fc.assert(
    fc.property(fc.record(classicFields), (each) =>
      assert.deepEqual(decodeLink(classic(each)), { ...ABSENT, ...each }),
    ),
  );
});

test("a link that is cut short is refused, never opened in part", () => {
  fc.assert(
    fc.property(fields, fc.nat(), (each, cut) => {
      const hash = encodeLink(each);
      assert.throws(() => decodeLink(hash.slice(0, cut % (hash.length - 3))), LinkError);
    }),
  );
});

test("any text gives fields or a LinkError", () => {
  const alphabet = fc.string({ unit: fc.constantFrom(..."AQgw=#%23-_+/") });
  const packed = fc.json().map((json) => deflateRawSync(json).toString("base64url"));
  const random = fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("base64url"));
  const start = fc.constantFrom("#", "#1", "#!", "#!####");
  fc.assert(
    fc.property(start, fc.oneof(text, alphabet, packed, random), (head, tail) =>
      decodesOrRefuses(head + tail),
    ),
    { numRuns: 5000 },
  );
});
