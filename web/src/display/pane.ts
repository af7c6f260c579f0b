import { make, setText, whenChanged } from "../dom";
import type { Caption, Pane, State } from "../emulator/protocol";

/** One display: its picture, with its captions. */
export class PaneView {
  readonly canvas: HTMLCanvasElement;
  readonly element: HTMLElement;
  private readonly title = make("strong");
  private readonly details = make("span", { class: "items" });
  private readonly statistics = make("div", { class: "items" });
  private readonly fill = make("div");
  private readonly legend = make("div", { class: "legend" });
  private readonly axes = make("div", { class: "axes", "aria-hidden": "true" });

  constructor(name: "vector" | "raster") {
    this.canvas = make("canvas", { role: "img", "aria-label": `The ${name} display`, width: "0", height: "0" });
    this.element = make(
      "div",
      { class: `pane ${name}` },
      make("div", { class: "heading" }, this.title, this.details),
      make("div", { class: "screen" }, this.canvas, this.axes),
      make("div", { class: "footing" }, this.statistics, make("div", { class: "bar" }, this.fill), this.legend),
    );
  }

  paint({ width, height, pixels }: Pane): void {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    const image = new ImageData(new Uint8ClampedArray(pixels), width, height);
    canvas.getContext("2d", { alpha: false })?.putImageData(image, 0, 0);
  }

  readonly showCaption = whenChanged(({ title, details, statistics, bar, legend }: Caption) => {
    setText(this.title, title);
    showItems(this.details, details);
    showItems(this.statistics, statistics);
    setText(this.legend, legend);
    this.fill.style.transform = `scaleX(${Math.min(bar, 1)})`;
    this.fill.classList.toggle("over", bar > 1);
  });

  readonly showAxes = whenChanged(([columns = [], rows = []]: State["axes"]) => {
    const labels = (axis: typeof rows, name: string, edge: "left" | "top") =>
      axis.map(([number, place]) => {
        const label = make("span", { class: name }, String(number));
        label.style[edge] = `${place * 100}%`;
        return label;
      });
    this.axes.replaceChildren(...labels(columns, "column", "left"), ...labels(rows, "row", "top"));
  });
}

/** The style sheet leaves out the items that do not fit. */
export function showItems(list: HTMLElement, items: string[]): void {
  while (list.children.length > items.length) list.lastElementChild?.remove();
  items.forEach((item, index) => setText(list.children[index] ?? list.appendChild(make("span")), item));
}
