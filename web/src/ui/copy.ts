import { byId, make, onClick } from "../dom.ts";
import { announce } from "./notices.ts";

const FEEDBACK_MILLISECONDS = 1500;

export function copyOnClick(id: string, text: () => string): void {
  const element = byId(id);
  const label = element.textContent;
  onClick(id, async () => {
    const outcome = (await copy(text())) ? "Copied" : "Not copied";
    element.textContent = outcome;
    announce(outcome);
    setTimeout(() => element.replaceChildren(label), FEEDBACK_MILLISECONDS);
  });
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served without HTTPS has no clipboard object.
    const focused = document.activeElement as HTMLElement | null;
    const carrier = make("textarea", { value: text, className: "unseen" });
    document.body.append(carrier);
    carrier.select();
    const copied = document.execCommand("copy");
    carrier.remove();
    focused?.focus();
    return copied;
  }
}
