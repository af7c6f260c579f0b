import type { DisplayEvent } from "../emulator/protocol";

/** How far one notch of a wheel scrolls, in pixels, in lines and in pages. */
const NOTCH = [100, 3, 1];

/** Sends what a mouse, a pen or the first finger does on one pane. */
export function listenToPointer(
  canvas: HTMLCanvasElement,
  side: number,
  panes: HTMLElement,
  send: (event: DisplayEvent) => void,
): void {
  const move = ({ clientX, clientY }: MouseEvent) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    if (width > 0) send({ type: "pointerMoved", side, x: (clientX - left) / width, y: (clientY - top) / height });
  };
  const on = (type: `pointer${"move" | "down" | "up" | "cancel" | "leave"}`, handle: (event: PointerEvent) => void) =>
    canvas.addEventListener(type, (event) => {
      if (event.isPrimary) handle(event);
    });

  on("pointermove", move);
  on("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    move(event);
    send({ type: "buttonDown", isPrimary: event.button === 0 && !event.ctrlKey });
  });
  on("pointerup", () => send({ type: "buttonUp" }));
  on("pointercancel", () => send({ type: "buttonUp" }));
  on("pointerleave", (event) => {
    // A finger leaves as soon as it is lifted, and the pixel's value should stay to be read.
    if (event.pointerType !== "touch") send({ type: "pointerLeft" });
  });
  canvas.addEventListener("contextmenu", (event) => {
    if (panes.classList.contains("takes-drags")) event.preventDefault();
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      // Until the user chooses the picture, the wheel scrolls the page.
      if (!event.ctrlKey && !panes.matches(":focus")) return;
      event.preventDefault();
      move(event);
      send({ type: "wheel", notches: -event.deltaY / (NOTCH[event.deltaMode] ?? 1) });
    },
    { passive: false },
  );
}
