/** Makes an element. A child that is a string is always text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(label: string, action: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** A control with its label before it. */
export function field(label: string, control: HTMLElement): HTMLLabelElement {
  return make("label", { class: "field" }, make("span", {}, label), control);
}

export function checkbox(label: string): [HTMLLabelElement, HTMLInputElement] {
  const input = make("input", { type: "checkbox" });
  return [make("label", { class: "switch" }, input, label), input];
}

/** Leaves the same text alone, because any change makes the browser lay the page out again. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Returns a function that calls `update` only with a value that differs from the last one. */
export function whenChanged<Value>(update: (value: Value) => void): (value: Value) => void {
  let last: string | undefined;
  return (value) => {
    const json = JSON.stringify(value);
    if (json !== last) update(value);
    last = json;
  };
}

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
