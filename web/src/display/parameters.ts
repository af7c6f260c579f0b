import { button, make, whenChanged } from "../dom";
import type { Slider } from "../emulator/protocol";
import { type Change, showOnSlider, type Widget } from "./widgets";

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
    show(state) {
      build(state.sliders);
      for (const widget of widgets) widget.show(state);
    },
  };
}

function parameter({ name, min, max, step }: Slider, change: Change): Widget {
  const setting = `param:${name}`;
  const slider = make("input", { type: "range", min: `${min}`, max: `${max}`, step: `${step}`, "aria-label": name });
  const box = make("input", { type: "number", step: "any", "aria-label": `Value of ${name}` });
  slider.addEventListener("input", () => change({ [setting]: slider.value }));
  box.addEventListener("change", () => {
    if (box.value !== "") change({ [setting]: box.value });
  });
  const show = whenChanged((value: number) => {
    // A typed value may be beyond the slider's ends.
    if (value < Number(slider.min)) slider.min = `${min - Math.ceil((min - value) / step) * step}`;
    if (value > Number(slider.max)) slider.max = `${value}`;
    showOnSlider(slider, value);
    box.value = `${value}`;
  });
  const element = make("div", { class: "parameter" }, make("span", {}, name), slider, box);
  return { element, show: (state) => show(Number(state.settings[setting])) };
}
