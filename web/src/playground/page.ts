// The fixed parts of `index.html`.

import { button, make, messageOf } from "../dom";
import { Cancelled } from "../emulator/client";

export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`the page has no ${id}`);
  return element;
}

/** A message above the editor. It stays until it is closed, or until another program is opened. */
export function showNotice(text?: string): void {
  const parts = text === undefined ? [] : [make("p", {}, text), button("Close", () => showNotice())];
  byId("notice", HTMLElement).replaceChildren(...parts);
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (error instanceof Cancelled) return;
    closeDialogs();
    showNotice(messageOf(error));
  }
}

export function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener("click", () => void attempt(action));
}

export function showDialog(name: string): void {
  byId(`${name}-dialog`, HTMLDialogElement).showModal();
}

export function closeDialogs(): void {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/** Asks the user to choose. The result is `undefined` if they close the dialog instead. */
export function askToChoose<Value>(question: string, choices: [label: string, Value][]): Promise<Value | undefined> {
  const dialog = byId("question-dialog", HTMLDialogElement);
  byId("question", HTMLElement).textContent = question;
  return new Promise((resolve) => {
    let chosen: Value | undefined;
    const buttons = choices.map(([label, value]) =>
      button(label, () => {
        chosen = value;
        dialog.close();
      }),
    );
    byId("answers", HTMLElement).replaceChildren(...buttons);
    dialog.addEventListener("close", () => resolve(chosen), { once: true });
    dialog.showModal();
  });
}

export function prepareDialogs(): void {
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.setAttribute("closedby", "any");
    dialog.append(button("Close", closeDialogs, { class: "close" }));
  }
}
