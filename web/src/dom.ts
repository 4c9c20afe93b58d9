// The only ways that the page makes or finds elements. Text always goes in as text.

type Tags = HTMLElementTagNameMap;

export function byId<Tag extends keyof Tags = "div">(id: string, _tag?: Tag): Tags[Tag] {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`the page has no #${id}`);
  return element as Tags[Tag];
}

export function make<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void, ariaLabel?: string): HTMLButtonElement {
  return make("button", { type: "button", onclick, ariaLabel: ariaLabel ?? null }, label);
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener("click", action);
}

/** Leaves equal text alone, so that a selection in it survives and it is not announced again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
