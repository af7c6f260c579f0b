import { button, make, setText, whenChanged } from "../dom";
import type { ButtonName, Catalogue, Choice, DisplayEvent, Settings } from "../emulator/protocol";
import { parameters } from "./parameters";
import { factor, menu, onlyIf, pan, toggle, type Widget } from "./widgets";

type Send = (event: DisplayEvent) => void;

function group(element: HTMLElement, parts: (Widget | HTMLElement)[]): Widget {
  const widgets = parts.filter((part): part is Widget => !(part instanceof HTMLElement));
  element.append(...parts.map((part) => (part instanceof HTMLElement ? part : part.element)));
  return { element, show: (state) => widgets.forEach((widget) => widget.show(state)) };
}

/** The row of buttons under the picture. The ones that are `extra` can be hidden. */
export function toolbar({ choices }: Catalogue, send: Send, fullScreen: HTMLElement): Widget {
  const press = (label: string, name: ButtonName, attributes: Record<string, string>) =>
    button(label, () => send({ type: "button", name }), attributes);
  const stepper = (label: string, unit: "command" | "pixel", [back, forward]: [string, string]) =>
    make(
      "span",
      { class: "stepper extra" },
      press("◂", `previous-${unit}`, { "aria-label": `Previous ${unit}`, title: `Go back one ${unit} (${back})` }),
      press(`${label} ▸`, `next-${unit}`, { "aria-label": `Next ${unit}`, title: `Draw one ${unit} (${forward})` }),
    );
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
    stepper("Command", "command", ["comma", "full stop"]),
    stepper("Pixel", "pixel", ["left arrow", "right arrow"]),
    { element: race, show: (state) => showRace(state.isRacing) },
    speed,
    fullScreen,
  ]);
}

/** The `PARAM`s, and the settings of the two displays and of the view. */
export function settingsPanel({ choices }: Catalogue, send: Send): Widget {
  const change = (settings: Settings) => send({ type: "set", settings });
  const fixed = (label: string, name: keyof typeof choices, first: Choice[] = []) =>
    menu(label, name, () => [...first, ...choices[name]], change);
  const asOpened: Choice[] = [["", "As opened"]];
  const fieldset = (legend: string, parts: Widget[]) => group(make("fieldset", {}, make("legend", {}, legend)), parts);
  return group(make("div", { class: "settings" }), [
    parameters(change, () => send({ type: "button", name: "reset-parameters" })),
    fieldset("Vector", [
      fixed("Tube", "tube"),
      onlyIf(({ settings }) => settings.tube === "mono", fixed("Phosphor", "phosphor")),
      toggle("Blank moves", "blank-moves", change),
    ]),
    fieldset("Raster", [
      menu("Resolution", "raster", (state) => state.resolutions, change),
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
    ]),
  ]);
}
