import { make, whenChanged } from "../dom";
import type { DisplayEvent, State } from "../emulator/protocol";
import { keyName } from "./keyboard";

const ARROWS = new Map([
  ["left", "←"],
  ["up", "↑"],
  ["down", "↓"],
  ["right", "→"],
]);

/** A button for each key that the program reads, for a screen that has no keyboard. */
export class Keypad {
  readonly element = make("div", { class: "keypad", role: "group", "aria-label": "The program's keys", hidden: "" });

  constructor(private readonly send: (event: DisplayEvent) => void) {}

  readonly show = whenChanged(({ keys, readsAnyKey }: Pick<State, "keys" | "readsAnyKey">) => {
    const ordered = new Set([...[...ARROWS.keys()].filter((arrow) => keys.includes(arrow)), ...keys]);
    const controls = [...[...ordered].map((key) => this.button(key)), ...(readsAnyKey ? [this.textBox()] : [])];
    const hint = make("span", { class: "hint" }, "Click the picture, and then press:");
    this.element.replaceChildren(hint, ...controls);
    this.element.hidden = controls.length === 0;
  });

  private button(key: string): HTMLElement {
    const button = make("button", { type: "button", "aria-label": `Key ${key}` }, ARROWS.get(key) ?? key);
    button.addEventListener("pointerdown", (event) => {
      button.setPointerCapture(event.pointerId);
      this.send({ type: "keyDown", key, usKey: null, isRepeat: false });
    });
    button.addEventListener("lostpointercapture", () => this.send({ type: "keyUp", key }));
    // To move the focus from the picture would release the other keys.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("contextmenu", (event) => event.preventDefault());
    button.addEventListener("click", (event) => {
      const isByKeyboard = event.detail === 0;
      if (isByKeyboard) this.tap(key);
    });
    return button;
  }

  /** It brings up a phone's keyboard. */
  private textBox(): HTMLElement {
    const box = make("input", { "aria-label": "Any key", placeholder: "any key", size: "8", autocapitalize: "off" });
    box.addEventListener("input", () => {
      for (const character of box.value) this.tap(keyName(character));
      box.value = "";
    });
    return box;
  }

  private tap(key: string): void {
    this.send({ type: "keyDown", key, usKey: null, isRepeat: false });
    this.send({ type: "keyUp", key });
  }
}
