import { button, make, setText, whenChanged } from "../dom";
import type { ButtonName, Catalogue, Choice, DisplayEvent, Settings } from "../emulator/protocol";
import { parameters } from "./parameters";
import {
  type ChangeOption,
  factor,
  menu,
  onlyIf,
  optionCount,
  optionMenu,
  optionSwitch,
  optionText,
  pan,
  toggle,
  type Widget,
} from "./widgets";

type Send = (event: DisplayEvent) => void;

const ADDRESS = String.raw`(0[xX][\da-fA-F]+|0[oO][0-7]+|0|[1-9]\d*)`;
const LOAD = String.raw`[^\s,;@]+(@${ADDRESS})?`;

function group(element: HTMLElement, parts: (Widget | HTMLElement)[]): Widget {
  const widgets = parts.filter((part): part is Widget => !(part instanceof HTMLElement));
  element.append(...parts.map((part) => (part instanceof HTMLElement ? part : part.element)));
  return { element, show: (state, options) => widgets.forEach((widget) => widget.show(state, options)) };
}

/** The row of buttons under the picture. The ones that are `extra` can be hidden. */
export function toolbar({ choices }: Catalogue, send: Send, fullScreen: HTMLElement): Widget {
  const press = (label: string, name: ButtonName, attributes: Record<string, string>) =>
    button(label, () => send({ type: "button", name }), attributes);
  const stepper = (name: "command" | "pixel", label: string, unit: string, [back, forward]: [string, string]) =>
    make(
      "span",
      { class: "stepper extra" },
      press("◂", `previous-${name}`, { "aria-label": `Previous ${unit}`, title: `Go back one ${unit} (${back})` }),
      press(`${label} ▸`, `next-${name}`, { "aria-label": `Next ${unit}`, title: `Go on by one ${unit} (${forward})` }),
    );
  const byCommand = stepper("command", "Command", "command", ["comma", "full stop"]);
  const byInstruction = stepper("command", "Step", "step", ["comma", "full stop"]);
  const inside = press("Inside", "inside", { class: "extra", title: "Look inside both displays (I)" });
  const showInside = whenChanged((isOpen: boolean) => {
    inside.setAttribute("aria-pressed", `${isOpen}`);
    byCommand.hidden = isOpen;
    byInstruction.hidden = !isOpen;
  });
  byInstruction.hidden = true;
  const pause = press("Pause", "pause", { class: "primary pause", title: "Pause or run (Space)" });
  const race = press("Race", "race", { class: "extra", title: "Each beam draws the picture once, slowly (V)" });
  const showRace = whenChanged((isRacing: boolean) => race.setAttribute("aria-pressed", `${isRacing}`));
  const speed = menu(
    "Speed",
    "speed",
    () => choices.speed,
    (settings) => send({ type: "set", settings }),
  );
  speed.element.classList.add("extra");
  return group(make("div", { class: "toolbar" }), [
    { element: pause, show: ({ settings }) => setText(pause, settings.paused === "on" ? "Run" : "Pause") },
    press("Restart", "restart", { title: "Start again from time 0 (Home)" }),
    byCommand,
    byInstruction,
    stepper("pixel", "Pixel", "pixel", ["left arrow", "right arrow"]),
    { element: race, show: (state) => showRace(state.isRacing) },
    { element: inside, show: (state) => showInside(state.settings.inside === "on") },
    speed,
    fullScreen,
  ]);
}

/** The `PARAM`s, and the settings of the two displays and of the view. */
export function settingsPanel({ choices }: Catalogue, send: Send, changeOption: ChangeOption): Widget {
  const change = (settings: Settings) => send({ type: "set", settings });
  const fixed = (label: string, name: keyof typeof choices, first: Choice[] = []) =>
    menu(label, name, () => [...first, ...choices[name]], change);
  const asOpened: Choice[] = [["", "As opened"]];
  const forDumps = (label: string, name: string, example: string, pattern: string) =>
    onlyIf(
      (_, options) => "machine" in options || name in options,
      optionText(label, name, { example, pattern }, changeOption),
    );
  const fieldset = (legend: string, parts: Widget[]) => group(make("fieldset", {}, make("legend", {}, legend)), parts);
  return group(make("div", { class: "settings" }), [
    parameters(change, () => send({ type: "button", name: "reset-parameters" })),
    fieldset("Vector", [
      optionMenu("Machine", "machine", [...asOpened, ...choices.machine], changeOption),
      forDumps("Load", "load", "rom.bin@0x5000", String.raw`${LOAD}([\s,;]+${LOAD})*`),
      forDumps("Start at", "start", "0x10", ADDRESS),
      fixed("Tube", "tube", asOpened),
      onlyIf(({ isMono }) => isMono, fixed("Phosphor", "phosphor", asOpened)),
      toggle("Blank moves", "blank-moves", change),
    ]),
    fieldset("Raster", [
      menu("Resolution", "raster", (state) => [...asOpened, ...state.resolutions], change),
      fixed("Line algorithm", "line", asOpened),
      fixed("Circle algorithm", "circle", asOpened),
      fixed("Anti-aliasing", "antialias", asOpened),
      toggle("Difference", "difference", change),
      toggle("Scan lines", "crt", change),
    ]),
    fieldset("View", [
      fixed("Show", "display"),
      factor("Brightness", "brightness", [1 / 16, 16], change),
      factor("Zoom", "zoom", [1, 100], change),
      pan(change),
      toggle("Steady", "steady", change),
      toggle("Mute", "mute", change),
      optionSwitch("Fit", "fit", changeOption),
      onlyIf(
        ({ hasPages }, { page }) => hasPages || page !== undefined,
        optionCount("Page", "page", "last", changeOption),
      ),
    ]),
  ]);
}
