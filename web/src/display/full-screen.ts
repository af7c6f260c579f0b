import { button, setText } from "../dom";
import { ignore } from "../emulator/client";

/** A button that makes `element` fill the screen. Where that is refused, as on an iPhone, it fills the tab. */
export function fullScreenButton(element: HTMLElement): HTMLButtonElement {
  const isFull = () => element.classList.contains("full");
  const show = (full: boolean) => {
    element.classList.toggle("full", full);
    setText(control, full ? "Leave full screen" : "Full screen");
  };
  const control = button("Full screen", () => {
    show(!isFull());
    if (!document.fullscreenEnabled) return;
    (isFull() ? element.requestFullscreen() : document.exitFullscreen()).catch(ignore);
  });
  element.addEventListener("fullscreenchange", () => show(element.matches(":fullscreen")));
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isFull()) control.click();
  });
  return control;
}
