import { make, whenChanged } from "../dom";
import type { State } from "../emulator/protocol";
import type { Widget } from "./widgets";

/** What each display did in the latest step. It is under the buttons, so that they stay still while its height changes. */
export function stepCaptions(): Widget {
  const vector = make("div", { class: "step" });
  const raster = make("div", { class: "step" });
  const element = make("div", { class: "steps", "aria-live": "polite", hidden: "" }, vector, raster);
  const lines = (texts: string[] = []) => texts.map((text) => make("div", {}, text));
  const show = whenChanged((step: State["step"]) => {
    element.hidden = step === null;
    vector.replaceChildren(...lines(step?.vector));
    raster.replaceChildren(...lines(step?.raster));
    if (step?.table.length) raster.append(make("pre", { tabindex: "0" }, step.table.join("\n")));
  });
  return { element, show: (state) => show(state.step) };
}
