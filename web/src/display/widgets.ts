// Controls that each show one setting, and change it.

import { checkbox, field, make, setText, whenChanged } from "../dom";
import type { Choice, Options, Settings, State } from "../emulator/protocol";

export interface Widget {
  element: HTMLElement;
  show: (state: State, options: Options) => void;
}

export type Change = (settings: Settings) => void;

/** `undefined` takes the option away. */
export type ChangeOption = (name: string, value: string | undefined) => void;

export function menu(label: string, name: string, choices: (state: State) => Choice[], change: Change): Widget {
  const select = make("select");
  select.addEventListener("change", () => change({ [name]: select.value }));
  const show = whenChanged(([listed, value]: [Choice[], string]) => {
    // An option or a link can give a value that the list does not have.
    const all = listed.some(([each]) => each === value) ? listed : [...listed, [value, value]];
    select.replaceChildren(...all.map(([each, text]) => new Option(text, each)));
    select.value = value;
  });
  return { element: field(label, select), show: (state) => show([choices(state), state.settings[name] ?? ""]) };
}

/** Hides a control while it would have no effect. */
export function onlyIf(applies: (state: State, options: Options) => boolean, { element, show }: Widget): Widget {
  return {
    element,
    show(state, options) {
      element.toggleAttribute("hidden", !applies(state, options));
      show(state, options);
    },
  };
}

export function toggle(label: string, name: string, change: Change): Widget {
  const [element, input] = checkbox(label);
  input.addEventListener("change", () => change({ [name]: input.checked ? "on" : "off" }));
  const show = whenChanged((isOn: boolean) => (input.checked = isOn));
  return { element, show: (state) => show(state.settings[name] === "on") };
}

export function optionSwitch(label: string, name: string, change: ChangeOption): Widget {
  const [element, input] = checkbox(label);
  input.addEventListener("change", () => change(name, input.checked ? "" : undefined));
  const show = whenChanged((isOn: boolean) => (input.checked = isOn));
  return { element, show: (_, options) => show((options[name] ?? "false") !== "false") };
}

/** A box for an option that counts from 1. `placeholder` says what applies while it is empty. */
export function optionCount(label: string, name: string, placeholder: string, change: ChangeOption): Widget {
  const input = make("input", { type: "number", min: "1", placeholder });
  input.addEventListener("change", () => {
    if (input.reportValidity()) change(name, input.value === "" ? undefined : `${input.valueAsNumber}`);
  });
  const show = whenChanged((value: string) => (input.value = value));
  return { element: field(label, input), show: (_, options) => show(options[name] ?? "") };
}

export function optionMenu(label: string, name: string, choices: Choice[], change: ChangeOption): Widget {
  const select = make("select", {}, ...choices.map(([value, text]) => new Option(text, value)));
  select.addEventListener("change", () => change(name, select.value || undefined));
  const show = whenChanged((value: string) => (select.value = value.toLowerCase()));
  return { element: field(label, select), show: (_, options) => show(options[name] ?? "") };
}

/** A box for an option's text, which must match `pattern`. */
export function optionText(
  label: string,
  name: string,
  { example, pattern }: { example: string; pattern: string },
  change: ChangeOption,
): Widget {
  const input = make("input", { type: "text", placeholder: example, title: `Such as ${example}`, pattern });
  input.spellcheck = false;
  input.addEventListener("change", () => {
    input.value = input.value.trim();
    if (input.reportValidity()) change(name, input.value || undefined);
  });
  const show = whenChanged((value: string) => (input.value = value));
  return { element: field(label, input), show: (_, options) => show(options[name] ?? "") };
}

/** A slider for a factor. Each step multiplies it by the same amount. */
export function factor(label: string, name: string, [min, max]: [number, number], change: Change): Widget {
  const [low, high] = [Math.log2(min), Math.ceil(Math.log2(max) * 4) / 4];
  const input = make("input", { type: "range", min: `${low}`, max: `${high}`, step: "0.25" });
  const caption = make("span");
  const element = make("label", { class: "field" }, caption, input);
  input.setAttribute("aria-label", label);
  input.addEventListener("input", () => change({ [name]: `${2 ** input.valueAsNumber}` }));
  const show = whenChanged((value: number) => {
    const text = `${Number(value.toPrecision(2))}×`;
    setText(caption, `${label} ${text}`);
    input.setAttribute("aria-valuetext", text);
    showOnSlider(input, Math.log2(value));
  });
  return { element, show: (state) => show(Number(state.settings[name] ?? 1)) };
}

/** Two sliders that move a zoomed view, for a user who cannot drag it. */
export function pan(change: Change): Widget {
  const inputs = [0, 1].map(() => make("input", { type: "range", min: "0", max: "1", step: "any" }));
  const fields = inputs.map((input, axis) => field(axis === 0 ? "Left to right" : "Top to bottom", input));
  const element = make("div", { class: "contents" }, ...fields);
  element.addEventListener("input", () => change({ centre: inputs.map((input) => input.value).join() }));
  const show = whenChanged(([zoom, centre]: [number, string]) => {
    element.hidden = zoom === 1;
    inputs.forEach((input, axis) => {
      [input.min, input.max] = [`${0.5 / zoom}`, `${1 - 0.5 / zoom}`];
      showOnSlider(input, Number(centre.split(",")[axis]));
    });
  });
  return { element, show: ({ settings }) => show([Number(settings.zoom), settings.centre ?? ""]) };
}

/** The emulator's answer comes a little late, so it must not pull back a slider that is being dragged. */
export function showOnSlider(input: HTMLInputElement, value: number): void {
  if (!input.matches(":active")) input.value = `${value}`;
}
