import { make, setText, whenChanged } from "../dom";
import type { Signals } from "../emulator/protocol";

/** The width and the height of a plot, in the emulator's units. */
const FULL_SCALE = 1000;

function svg(tag: string, attributes: Record<string, string>, ...children: Element[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** x, y and the beam's switch against time. */
export class SignalsView {
  private readonly plots = make("div", { class: "plots" });
  private readonly ends = [make("span"), make("span")] as const;
  readonly element = make(
    "div",
    { class: "signals", role: "img", "aria-label": "x, y and the beam's switch against time" },
    this.plots,
    make("div", { class: "times" }, this.ends[0], "time", this.ends[1]),
  );

  show({ plots, running, ends }: Signals): void {
    this.showPlots(plots);
    this.ends.forEach((end, side) => setText(end, ends[side] ?? ""));
    this.plots.style.setProperty("--begun", `${(100 * running[0]) / FULL_SCALE}%`);
    this.plots.style.setProperty("--now", `${(100 * running[1]) / FULL_SCALE}%`);
  }

  private readonly showPlots = whenChanged((plots: Signals["plots"]) => {
    const lanes = plots.map(([name, corners]) => {
      const points = corners.map(([time, level]) => `${time},${FULL_SCALE - level}`).join(" ");
      const frame = { viewBox: `0 0 ${FULL_SCALE} ${FULL_SCALE}`, preserveAspectRatio: "none" };
      const line = (part: string) => svg("svg", { ...frame, class: part }, svg("polyline", { points }));
      return make("div", { class: "lane" }, make("span", {}, name), line("whole"), line("past"));
    });
    this.plots.replaceChildren(...lanes);
  });
}
