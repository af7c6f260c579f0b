import { button, make, whenChanged } from "../dom";
import type { Slider } from "../emulator/protocol";
import { type Change, showOnSlider, type Widget } from "./widgets";

/** While a slider is dragged, it takes the file's value within this fraction of its length. */
const PULL = 0.015;
const KEY_STEPS = new Map(
  Object.entries({ ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 }),
);

/** A slider and a box for each `PARAM`. */
export function parameters(change: Change, reset: () => void): Widget {
  const list = make("div", { class: "contents" });
  const resetButton = button("Reset", reset, { "aria-label": "Reset the PARAMs" });
  const element = make("fieldset", { class: "parameters" }, make("legend", {}, "PARAMs"), list, resetButton);
  let widgets: Widget[] = [];
  const build = whenChanged((sliders: Slider[]) => {
    widgets = sliders.map((slider) => parameter(slider, change));
    list.replaceChildren(...widgets.map((widget) => widget.element));
    element.hidden = sliders.length === 0;
  });
  return {
    element,
    show(state, options) {
      build(state.sliders);
      for (const widget of widgets) widget.show(state, options);
    },
  };
}

function parameter(range: Slider, change: Change): Widget {
  const { name, min, max, own, isBounded } = range;
  const setting = `param:${name}`;
  // With a `step`, the browser could not stop at a value of the file's that lies between two steps.
  const slider = make("input", { type: "range", min: `${min}`, max: `${max}`, step: "any", "aria-label": name });
  const box = make("input", { type: "number", step: "any", "aria-label": `Value of ${name}` });
  if (isBounded) Object.assign(box, { min, max });
  const choose = (value: number) => {
    slider.value = `${value}`;
    change({ [setting]: `${value}` });
  };
  slider.addEventListener("input", () => {
    const value = slider.valueAsNumber;
    const distance = (stop: number) => Math.abs(stop - value);
    const isPulled = slider.matches(":active") && distance(own) <= PULL * (max - min) && value > min && value < max;
    const stops = stopsNear(value, range, slider);
    choose(isPulled ? own : stops.reduce((best, stop) => (distance(stop) < distance(best) ? stop : best)));
  });
  slider.addEventListener("keydown", (event) => {
    const steps = KEY_STEPS.get(event.key);
    if (steps === undefined) return;
    event.preventDefault();
    const slack = range.step * 1e-6;
    let value = slider.valueAsNumber;
    for (let done = 0; done < Math.abs(steps); done++) {
      const stops = stopsNear(value, range, slider);
      value =
        (steps > 0 ? stops.find((stop) => stop > value + slack) : stops.findLast((stop) => stop < value - slack)) ??
        value;
    }
    choose(value);
  });
  box.addEventListener("change", () => {
    if (box.value !== "" && box.reportValidity()) change({ [setting]: box.value });
  });
  const show = whenChanged((value: number) => {
    // If the file gives no range, a typed value may be beyond the slider's ends.
    if (value < Number(slider.min)) slider.min = `${value}`;
    if (value > Number(slider.max)) slider.max = `${value}`;
    showOnSlider(slider, value);
    box.value = `${value}`;
  });
  const element = make("div", { class: "parameter" }, make("span", {}, name), slider, box);
  return { element, show: (state) => show(Number(state.settings[setting])) };
}

/** In rising order: the steps around `value`, the slider's ends, and the file's own value. */
function stopsNear(value: number, { min, step, own }: Slider, slider: HTMLInputElement): number[] {
  const [low, high] = [Number(slider.min), Number(slider.max)];
  const nearest = Math.round((value - min) / step);
  const steps = [-1, 0, 1].map((offset) => rounded(min + (nearest + offset) * step, step));
  return [low, high, own, ...steps.filter((stop) => stop > low && stop < high)].sort((first, second) => first - second);
}

/** Keeps 0.1 + 0.2 at 0.3, and 0.3 - 3 × 0.1 at 0. */
function rounded(value: number, step: number): number {
  return Math.abs(value) < step * 1e-9 ? 0 : Number(value.toPrecision(12));
}
