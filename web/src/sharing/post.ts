// Answers and one-line posts for Code Golf Stack Exchange.
import { grouped, inBytes } from "../words.ts";

const ANSWER_LENGTH = 30_000;
const COMMENT_LENGTH = 600;
const CHAT_LENGTH = 500;
const ADDRESS_LENGTH = 1_000_000; // the lowest of the current browsers' limits

export interface Subject {
  title: string;
  url: string;
  code: string;
  /** Empty for a language that has no flags. */
  flags: string;
  link: string;
  explanation: string | null;
}

export function answer(subject: Subject): string {
  const { explanation } = subject;
  const explained = explanation ? ["## Explanation", codeBlock(explanation.trimEnd())] : [];
  const parts = [`# ${heading(subject)}`, codeBlock(subject.code), tryIt(subject), ...explained];
  return `${parts.join("\n\n")}\n`;
}

/** The code is left to the link if it cannot stand on one line, or makes the line too long. */
export function oneLine(subject: Subject): string {
  const withCode = `${heading(subject)}: ${inlineCode(subject.code)} ${tryIt(subject)}`;
  const fits = withCode.length <= CHAT_LENGTH && /^\P{Cc}+$/u.test(subject.code);
  return fits ? withCode : `${heading(subject)}. ${tryIt(subject)}`;
}

export function warnings(subject: Subject): string[] {
  const { code, flags, link } = subject;
  const lacking = ["v", "u"].filter((flag) => flags.includes(flag));
  const [post, line] = [answer(subject).length, oneLine(subject).length];
  const over = (what: string, length: number, place: string, most: number): string | false =>
    length > most && `${what} has ${grouped(length)} characters; ${place} ${grouped(most)}.`;
  return [
    lacking.length > 0 &&
      `The reference interpreter has no flag ${lacking.join(" or ")}, so readers can run this only here.`,
    code.includes("\0") && "No post can show a NUL character. The link has the exact code.",
    /[^\P{Cc}\0\t\n\r]/u.test(code) &&
      "The code has control characters, which the site may drop. The link has the exact code.",
    over("The answer", post, "the site allows", ANSWER_LENGTH),
    over("The one-line form", line, "a comment allows", COMMENT_LENGTH),
    over("The one-line form", line, "chat allows", CHAT_LENGTH),
    over("The link", link.length, "some browsers open only", ADDRESS_LENGTH),
  ].filter((warning) => warning !== false);
}

function heading({ title, url, flags, code }: Subject): string {
  const shownFlags = flags && ` ${inlineCode(`-${flags.replace(/\s+/g, " ")}`)}`;
  return `[${title}](${url})${shownFlags}, ${inBytes(code)}`;
}

function tryIt({ link }: Subject): string {
  return `[Try it online!](${link.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

function codeBlock(code: string): string {
  if (code.includes("\r")) {
    // Markdown turns a carriage return into a line feed, even in a fence. HTML can spell one.
    const escaped = code.replace(/[&<>\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
    return `<pre><code>${escaped}\n</code></pre>`;
  }
  const fence = backticksFor(code, 3);
  return `${fence}\n${code}\n${fence}`;
}

function inlineCode(code: string): string {
  const ticks = backticksFor(code, 1);
  const padding = /^[` ]|[` ]$/.test(code) && /[^ ]/.test(code) ? " " : ""; // renderers take it off
  return ticks + padding + code + padding + ticks;
}

function backticksFor(code: string, least: number): string {
  const runs = code.match(/`+/g) ?? ([] as string[]);
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}
