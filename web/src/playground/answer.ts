// The parts of an answer in the Trace tab or the Compare tab.

import { button, download, make, messageOf } from "../dom";
import { Cancelled } from "../emulator/client";
import type { TableCells } from "../emulator/protocol";
import { byId, showDialog } from "./page";
import type { Saving } from "./tabs";

/** More would make the page slow. */
const MAX_ROWS = 1000;

export function table({ caption, headings, rows, isNumeric }: TableCells): HTMLElement {
  const cell = (tag: "th" | "td", text: string, column: number) =>
    make(text === "" ? "td" : tag, isNumeric[column] ? { class: "number" } : {}, text);
  const row = (tag: "th" | "td", cells: string[]) =>
    make("tr", {}, ...cells.map((text, column) => cell(tag, text, column)));
  const [shown, all] = [MAX_ROWS, rows.length].map((count) => count.toLocaleString("en"));
  const cut = rows.length > MAX_ROWS ? [make("p", {}, `These are the first ${shown} of ${all} rows.`)] : [];
  const element = make(
    "table",
    {},
    ...(caption === null ? [] : [make("caption", {}, caption)]),
    ...(headings === null ? [] : [make("thead", {}, row("th", headings))]),
    make("tbody", {}, ...rows.slice(0, MAX_ROWS).map((cells) => row("td", cells))),
  );
  return make("div", { class: "table", tabindex: "0" }, element, ...cut);
}

/** A button that enlarges the figure. As an image, an SVG can run no script. */
export function figure(content: BlobPart, type: string, alt: string): HTMLElement {
  const image = () => {
    const element = make("img", { alt, src: URL.createObjectURL(new Blob([content], { type })) });
    element.addEventListener("load", () => URL.revokeObjectURL(element.src));
    return element;
  };
  const enlarge = () => {
    byId("enlarged", HTMLElement).replaceChildren(image());
    showDialog("figure");
  };
  const element = button("", enlarge, { class: "figure", title: "Enlarge" });
  element.append(image());
  return element;
}

export function fileSaving(label: string, description: string, ...file: Parameters<typeof download>): Saving {
  return { label, description: [description], save: () => download(...file) };
}

export function savingButtons(savings: Saving[]): HTMLElement {
  return make("div", { class: "row" }, ...savings.map((saving) => button(saving.label, () => saving.save())));
}

export interface Answer {
  nodes: Node[];
  savings?: Saving[];
}

/** Shows the latest answer or its error. While a newer one is on its way, it says that the old one is out of date. */
export class AnswerView {
  readonly element = make("div", { class: "result" });
  /** Empty unless the answer is current. */
  savings: Saving[] = [];
  private latest: Promise<Answer> | undefined;

  expire(): void {
    this.latest = undefined;
    this.savings = [];
    this.element.setAttribute("aria-busy", "true");
  }

  async show(answer: Promise<Answer>): Promise<void> {
    this.expire();
    this.latest = answer;
    const result = await answer.catch((error: unknown): Answer => ({
      nodes: error instanceof Cancelled ? [] : [make("pre", { class: "report", tabindex: "0" }, messageOf(error))],
    }));
    if (this.latest === answer) this.set(result);
  }

  set({ nodes, savings = [] }: Answer): void {
    this.latest = undefined;
    this.savings = savings;
    this.element.replaceChildren(...nodes);
    this.element.removeAttribute("aria-busy");
  }
}
