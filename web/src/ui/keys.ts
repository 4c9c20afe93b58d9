// Keyboard shortcuts. Each is declared once, in the HTML, as its control's aria-keyshortcuts.
import { byId, make } from "../dom.ts";

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);
// With Alt held, a key's character differs between systems, so its position is used.
const PUNCTUATION: Record<string, string> = { Period: ".", Comma: ",", NumpadEnter: "Enter" };

export function setUpKeys(): void {
  const controls = new Map<string, HTMLElement>();
  for (const control of document.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")) {
    const shortcuts = control.getAttribute("aria-keyshortcuts")?.split(" ") ?? [];
    for (const shortcut of shortcuts) controls.set(shortcut, control);
    const key = (shortcuts.at(IS_APPLE ? -1 : 0) ?? "")
      .replace("Control", "Ctrl")
      .replace("Meta", "⌘");
    byId("shortcuts").append(make("dt", {}, make("kbd", {}, key)), make("dd", {}, control.title));
    control.title += ` (${key})`;
  }
  const act = (event: KeyboardEvent): void => {
    const control = controls.get(shortcutOf(event));
    if (control === undefined || control.matches(":disabled") || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    if (control instanceof HTMLButtonElement) control.click();
    else control.focus();
  };
  addEventListener("keydown", act, { capture: true }); // before the editor sees it
}

function shortcutOf(event: KeyboardEvent): string {
  const held = ["Control", "Meta", "Alt", "Shift"].filter((name) => event.getModifierState?.(name));
  return [...held, PUNCTUATION[event.code] ?? event.code?.replace("Key", "")].join("+");
}
