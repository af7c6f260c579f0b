import type { DisplayEvent, Frame } from "../emulator/protocol";

/** A frame at 60 Hz has 16.7 ms. */
const SLOW_MILLISECONDS = 15;
const SLOW_FRAMES = 40;
const REDUCTION = 0.75;

/**
 * Chooses the size of the panes in pixels. It starts with all the screen's pixels. On a dense screen it uses fewer,
 * if the frames are too slow.
 */
export class Resolution {
  private size: DOMRectReadOnly | undefined;
  private maxDensity = Infinity;
  private slowFrames = 0;

  constructor(
    canvases: HTMLCanvasElement[],
    private readonly send: (event: DisplayEvent) => void,
  ) {
    const observer = new ResizeObserver((entries) => {
      const size = entries.find((entry) => entry.contentRect.width > 0)?.contentRect;
      if (!size) return;
      this.size = size;
      this.request();
    });
    for (const canvas of canvases) observer.observe(canvas);
  }

  /** Gives a new program a fresh chance. */
  reset(): void {
    this.maxDensity = Infinity;
    this.slowFrames = 0;
    this.request();
  }

  measure({ milliseconds }: Frame): void {
    this.slowFrames = Math.max(0, this.slowFrames + (milliseconds > SLOW_MILLISECONDS ? 1 : -1));
    if (this.slowFrames < SLOW_FRAMES || this.density <= 1) return;
    this.maxDensity = Math.max(1, this.density * REDUCTION);
    this.slowFrames = 0;
    this.request();
  }

  private get density(): number {
    return Math.min(devicePixelRatio, this.maxDensity);
  }

  private request(): void {
    const { size, density: scale } = this;
    if (!size) return;
    this.send({
      type: "resized",
      width: Math.round(size.width * scale),
      height: Math.round(size.height * scale),
      scale,
    });
  }
}
