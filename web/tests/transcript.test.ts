import assert from "node:assert/strict";
import { test } from "node:test";
import { KEPT_UNITS, Transcript } from "../src/run/transcript.ts";

test("pieces never split a character, and join up to the text", () => {
  const text = `x${"😀".repeat(40_000)}`;
  const transcript = new Transcript();
  transcript.update({ fresh: text, length: text.length });
  assert.ok(transcript.pieces().length > 1);
  assert.ok(transcript.pieces().every((piece) => piece.isWellFormed()));
  assert.equal(transcript.text(), text);
});

test("going back hides text that going forwards shows again", () => {
  const transcript = new Transcript();
  transcript.update({ fresh: "one two", length: 3 });
  assert.equal(transcript.text(), "one");
  transcript.update({ fresh: " three", length: 13 });
  assert.equal(transcript.text(), "one two three");
});

test("an endless stream keeps only its end", () => {
  const transcript = new Transcript();
  const fresh = "k ".repeat(500_000);
  for (let sent = 1; sent <= 70; sent++) transcript.update({ fresh, length: sent * fresh.length });
  assert.ok(transcript.text().length <= KEPT_UNITS);
  assert.equal(transcript.dropped + transcript.text().length, 70 * fresh.length);
});
