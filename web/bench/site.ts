// Prints the playground's size and speed. `docs/performance.md` has the figures.

import type { Page } from "@playwright/test";
import type { Frame } from "../src/emulator/protocol";
import { expect, test } from "../tests/harness";

const LOADS = 7;
const SECONDS = 10;

interface Log {
  /** When each new vector pane was put on its canvas, from the start of the navigation. */
  paints: number[];
  /** How long the worker took for each frame. */
  frames: number[];
}

function keepLog(): void {
  const log: Log = { paints: [], frames: [] };
  Object.assign(window, { log });
  const context = CanvasRenderingContext2D.prototype;
  const { putImageData } = context as { putImageData: (image: ImageData, x: number, y: number) => void };
  context.putImageData = function (image: ImageData, x: number, y: number) {
    putImageData.call(this, image, x, y);
    if (this.canvas.closest(".vector")) log.paints.push(performance.now());
  };
  window.Worker = class extends Worker {
    constructor(address: string | URL, options?: WorkerOptions) {
      super(address, options);
      this.addEventListener("message", ({ data }: MessageEvent<{ result?: Partial<Frame> }>) => {
        if (data.result?.milliseconds !== undefined) log.frames.push(data.result.milliseconds);
      });
    }
  };
}

const logOf = (page: Page) => page.evaluate(() => (window as unknown as { log: Log }).log);

function quantile(values: number[], fraction: number): string {
  return (values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * fraction)] ?? NaN).toFixed(1);
}

test.use({ viewport: { width: 1920, height: 1080 } });

test("the first picture", async ({ browser, site, viewport }) => {
  const times = [];
  for (let load = 0; load < LOADS; load++) {
    // A new context has an empty cache.
    const page = await browser.newPage({ viewport });
    await page.addInitScript(keepLog);
    // The start of the browser's own processes is left out.
    await page.waitForTimeout(1000);
    await page.goto(site.address, { waitUntil: "commit" });
    await page.waitForTimeout(2000);
    times.push((await logOf(page)).paints[0] ?? Infinity);
    await page.close();
  }
  console.log(`download: ${(site.compressedBytes / LOADS / 1e6).toFixed(3)} MB`);
  console.log(`first picture: ${quantile(times, 0.5)} ms (${quantile(times, 0)} to ${quantile(times, 1)})`);
});

for (const name of ["demo", "asteroids"]) {
  test(name, async ({ page, playground }) => {
    await page.addInitScript(keepLog);
    await playground.open(`#example=${name}`);
    await page.addStyleTag({ content: "main { grid-template-columns: 600px 1fr } #output { --pane-height: 600px }" });
    await expect(page.locator("canvas[width='600'][height='600']")).toHaveCount(2);
    await page.locator(".panes").focus();
    if (name === "asteroids") for (const key of ["ArrowLeft", "Space"]) await page.keyboard.down(key);
    await page.waitForTimeout(2000);
    const before = await logOf(page);
    await page.waitForTimeout(SECONDS * 1000);
    const after = await logOf(page);
    const [paints, frames] = [after.paints.slice(before.paints.length), after.frames.slice(before.frames.length)];
    const rate = ((paints.length - 1) * 1000) / (Math.max(...paints) - Math.min(...paints));
    const times = `median ${quantile(frames, 0.5)} ms, 95th percentile ${quantile(frames, 0.95)} ms`;
    console.log(`${name}: ${rate.toFixed(1)} frames a second; in the worker, ${times}`);
  });
}
