/** Elements are only ever given text, never markup, so that a name from a file stays a name. */

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An address for the script that is kept as text in the element `id`, to start workers from. */
export function scriptAddress(id: string): string {
  return URL.createObjectURL(new Blob([byId(id).textContent ?? ""], { type: "text/javascript" }));
}
