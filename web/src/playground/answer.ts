// The parts of an answer in the Trace tab or the Compare tab.

import { make, messageOf } from "../dom";
import { Cancelled } from "../emulator/client";
import type { Table } from "../emulator/protocol";

/** More would make the page slow. */
const MAX_ROWS = 1000;

export function table({ caption, headings, rows, isNumeric }: Table): HTMLElement {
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

/** As an image, an SVG can run no script. */
export function figure(content: BlobPart, type: string, alt: string): HTMLImageElement {
  const image = make("img", { class: "figure", alt, src: URL.createObjectURL(new Blob([content], { type })) });
  image.addEventListener("load", () => URL.revokeObjectURL(image.src));
  return image;
}

/** Returns a function that fills `parent` with an answer or its error. Only the latest answer is shown. */
export function answerIn(parent: HTMLElement): (parts: Promise<Node[]>) => Promise<void> {
  let latest: Promise<Node[]>;
  return async (parts) => {
    latest = parts;
    parent.setAttribute("aria-busy", "true");
    const nodes = await parts.catch((error: unknown) =>
      error instanceof Cancelled ? [] : [make("pre", { class: "report", tabindex: "0" }, messageOf(error))],
    );
    if (latest !== parts) return;
    parent.replaceChildren(...nodes);
    parent.removeAttribute("aria-busy");
  };
}
