import { button, make } from "../dom";
import type { Progress } from "../emulator/protocol";

/** A bar with a Stop button. It is hidden between tasks. */
export class ProgressBar {
  readonly element: HTMLElement;
  private readonly bar: HTMLProgressElement;

  constructor(label: string, stop: () => void) {
    this.bar = make("progress", { "aria-label": label });
    this.element = make("div", { class: "row progress", hidden: "" }, this.bar, button("Stop", stop));
  }

  get isRunning(): boolean {
    return !this.element.hidden;
  }

  async during<Result>(task: (progress: Progress) => Promise<Result>): Promise<Result> {
    this.bar.removeAttribute("value");
    this.element.hidden = false;
    try {
      return await task((value, max) => Object.assign(this.bar, { max, value }));
    } finally {
      this.element.hidden = true;
    }
  }
}
