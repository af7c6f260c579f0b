import type { DisplayEvent } from "../emulator/protocol";

/** The name that the emulator has for a key. */
export function keyName(key: string): string {
  return key === " " ? "space" : key.toLowerCase().replace(/^arrow/, "");
}

/** Sends the keys that `isWanted` while `element` has the focus. The browser keeps Tab, Esc and its own shortcuts. */
export function listenToKeys(
  element: HTMLElement,
  isWanted: (key: string) => boolean,
  send: (event: DisplayEvent) => void,
): void {
  // By the place of the key, because Shift may change its name before it is released.
  const held = new Map<string, string>();
  element.addEventListener("keydown", (event) => {
    const isShortcut = (event.ctrlKey || event.altKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (isShortcut || /^(Tab|Escape|F\d+)$/.test(event.key)) return;
    const key = held.get(event.code) ?? keyName(event.key);
    const isOtherAlphabet = /^\P{Script=Latin}$/u.test(key) && /\p{Letter}/u.test(key);
    const usKey = isOtherAlphabet ? /^Key(.)$/.exec(event.code)?.[1]?.toLowerCase() : undefined;
    if (!isWanted(key) && !(usKey && isWanted(usKey))) return;
    event.preventDefault();
    // A slide show must not turn the page as well.
    event.stopPropagation();
    held.set(event.code, key);
    send({ type: "keyDown", key, usKey: usKey ?? null, isRepeat: event.repeat });
  });
  element.addEventListener("keyup", (event) => {
    const key = held.get(event.code);
    held.delete(event.code);
    if (key) send({ type: "keyUp", key });
  });
  element.addEventListener("blur", () => {
    held.clear();
    send({ type: "focusLost" });
  });
}
