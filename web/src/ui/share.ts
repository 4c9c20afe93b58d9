// The Share panel: the link, the answer and the one-line form.
import { byId, make, onClick } from "../dom.ts";
import { flagsOf } from "../languages.ts";
import { encodeLink } from "../sharing/link.ts";
import { answer, oneLine, type Subject, warnings } from "../sharing/post.ts";
import { debounced } from "../signal.ts";
import { messageOf } from "../words.ts";
import { copyOnClick } from "./copy.ts";
import { announce, dismiss, notify } from "./notices.ts";
import type { Page } from "./page.ts";
import { withoutComments } from "./stripping.ts";

const TEXTS = ["link", "post", "one-line"];

export function setUpShare(page: Page): void {
  const { model, places } = page;
  const panel = byId("share-panel");
  let latest = 0;
  const refresh = async (): Promise<void> => {
    if (panel.hidden) return;
    const turn = ++latest;
    const { code } = model.fields;
    byId("post-stripped-option").hidden = withoutComments(code) === code;
    const troubles: string[] = [];
    try {
      show(subjectOf(page, code, null), []); // at once, since Python may not have loaded
      const polished = await polish(page).catch((error) => void troubles.push(messageOf(error)));
      if (turn === latest) show(polished ?? subjectOf(page, code, null), troubles);
    } catch (error) {
      show(null, [messageOf(error)]);
    }
  };

  onClick("share", () => {
    try {
      places.share();
    } catch (error) {
      notify("link", { text: messageOf(error), isError: true });
      return;
    }
    dismiss("link");
    panel.hidden = false;
    void refresh();
    panel.scrollIntoView({ block: "nearest" });
    byId("copy-link").focus({ preventScroll: true });
    announce("The link is in the address bar.");
  });
  onClick("close-share", () => {
    panel.hidden = true;
    byId("share").focus();
  });
  for (const id of ["post-stripped", "post-explained"])
    byId(id).addEventListener("change", refresh);
  model.changed.listen(debounced(150, refresh));
  // A text area would turn a carriage return into a line feed, but none of these holds one.
  for (const id of TEXTS) copyOnClick(`copy-${id}`, () => byId(id, "textarea").value);
}

/** The subject with the switches applied, if any is on. */
async function polish(page: Page): Promise<Subject | undefined> {
  const { model, python } = page;
  const isOn = (id: string): boolean =>
    byId(id, "input").checked && byId(id).closest("[hidden]") === null;
  const [stripping, explaining] = [isOn("post-stripped"), isOn("post-explained")];
  if (!stripping && !explaining) return undefined;
  let { code } = model.fields;
  if (stripping) code = await python.call("strip", { code });
  return subjectOf(page, code, explaining ? await python.call("explain", { code }) : null);
}

function subjectOf({ model }: Page, code: string, explanation: string | null): Subject {
  const { title, url } = model.language;
  const link = location.origin + location.pathname + encodeLink({ ...model.fields, code });
  return { title, url, code, flags: flagsOf(model.fields), link, explanation };
}

function show(subject: Subject | null, troubles: string[]): void {
  const texts = subject ? [subject.link, answer(subject), oneLine(subject)] : [];
  for (const [index, id] of TEXTS.entries()) byId(id, "textarea").value = texts[index] ?? "";
  const notes = [...troubles, ...(subject ? warnings(subject) : [])];
  byId("share-notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
}
