import { button, make, setText, whenChanged } from "../dom";
import type { InsideAction, MemoryRow, MemoryView as Memory } from "../emulator/protocol";

const PIXELS_PER_ROW = 30;

/** The rows of memory that are in sight. Their elements stay, so that a click lands while the counter moves. */
export class MemoryView {
  private readonly rows = make("div", { class: "rows" });
  private readonly arrow = make("div", { class: "arrow" });
  private readonly slider = make("input", { type: "range", min: "0", "aria-label": "Scroll the memory" });
  readonly element = make("div", { class: "words" }, this.arrow, this.rows, this.slider);
  private memory: Memory | undefined;
  /** The fraction of a row that small scrolls have added up to. */
  private scrolled = 0;
  /** The top row that has last been shown or asked for. */
  private top = 0;

  constructor(private readonly send: (action: InsideAction) => void) {
    this.slider.addEventListener("input", () => this.scroll(this.slider.valueAsNumber - this.top));
    this.element.addEventListener("wheel", (event) => {
      const last = Number(this.slider.max);
      // At either end, the page scrolls instead.
      if (event.ctrlKey || this.top === (event.deltaY < 0 ? 0 : last)) return;
      event.preventDefault();
      this.scrolled += event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / PIXELS_PER_ROW : event.deltaY;
      const rows = Math.trunc(this.scrolled);
      this.scrolled -= rows;
      this.scroll(Math.max(-this.top, Math.min(rows, last - this.top)));
    });
  }

  show(memory: Memory, chosen: number | undefined): void {
    this.update([memory, chosen]);
  }

  private scroll(rows: number): void {
    this.top += rows;
    this.send({ type: "scroll", rows });
  }

  private readonly update = whenChanged(([memory, chosen]: [Memory, number | undefined]) => {
    const { rows, top, total, counter, target } = memory;
    this.memory = memory;
    this.rows.style.setProperty("--words", `${memory.wordsPerRow}`);
    while (this.rows.children.length > rows.length) this.rows.lastElementChild?.remove();
    rows.forEach((row, index) => this.showRow(row, index, chosen));
    this.slider.max = `${total - rows.length}`;
    this.slider.hidden = total <= rows.length;
    if (!this.slider.matches(":active")) {
      this.top = top;
      this.slider.value = `${top}`;
    }
    const place = (row: number) => Math.max(-2, Math.min(row - top, rows.length + 1));
    this.arrow.hidden = counter === null;
    this.arrow.style.setProperty("--from", `${place(counter ?? 0)}`);
    this.arrow.style.setProperty("--to", `${place(target ?? counter ?? 0)}`);
  });

  private showRow(row: MemoryRow, index: number, chosen: number | undefined): void {
    const element = this.rows.children[index] ?? this.rows.appendChild(this.newRow(index));
    const [address, cells, text, label] = element.children;
    if (!address || !cells || !text || !label) return;
    element.classList.toggle("current", row.isCurrent);
    element.classList.toggle("selected", row.isSelected);
    element.classList.toggle("labelled", row.label !== null);
    setText(address, row.address);
    setText(text, row.text);
    setText(label, row.label ?? "");
    this.rows.style.setProperty("--digits", `${row.address.length}`);
    while (cells.children.length > row.words.length) cells.lastElementChild?.remove();
    row.words.forEach((word, offset) => {
      const cell = cells.children[offset] ?? cells.appendChild(button("", () => this.select(index, offset)));
      setText(cell, word);
      cell.setAttribute("aria-current", `${row.start + offset === chosen}`);
    });
  }

  private newRow(index: number): HTMLElement {
    const parts = ["address", "cells", "text", "label"].map((name) => make("span", { class: name }));
    const element = make("div", {}, ...parts);
    element.addEventListener("click", ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) this.select(index, 0);
    });
    return element;
  }

  private select(index: number, offset: number): void {
    const row = this.memory?.rows[index];
    if (row) this.send({ type: "selectWord", address: row.start + offset });
  }
}
