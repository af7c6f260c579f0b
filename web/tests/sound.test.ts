import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { expect, isLit, refreshes, test } from "./harness";
import { PROJECT } from "./site";

/** The time, the duration and the highest level of each buffer that the page has queued. */
type Queued = [number, number, number][];

async function listen(page: Page): Promise<() => Promise<Queued>> {
  await page.addInitScript(() => {
    const queued: Queued = [];
    Object.assign(window, { queued });
    AudioBufferSourceNode.prototype.start = function (this: AudioBufferSourceNode, when = 0, offset = 0) {
      const peak = this.buffer?.getChannelData(0).reduce((most, level) => Math.max(most, level), 0);
      queued.push([when - offset, this.buffer?.duration ?? 0, peak ?? 0]);
    };
  });
  return () => page.evaluate(() => (window as unknown as { queued: Queued }).queued);
}

test("beeps start only after the user acts, and M silences them", async ({ page, site }) => {
  const queued = await listen(page);
  // Playwright's own scripts count as actions of the user.
  await page.addInitScript(() => {
    const userActivation = { hasBeenActive: false };
    Object.defineProperty(navigator, "userActivation", { value: userActivation });
    addEventListener("pointerdown", () => (userActivation.hasBeenActive = true));
  });
  const src = site.add("beep.df", Buffer.from("POINT TIME 1; IF FRAME % 6 == 0; BEEP 440 50ms sine 1; END"));
  await page.goto(site.addPage(`<randscan-display src="${src}" display="raster" raster="16x16"></randscan-display>`));
  await refreshes(page, 90);
  expect(await queued()).toEqual([]);
  await page.getByRole("application").click();
  await expect.poll(async () => Math.max(...(await queued()).map(([, , peak]) => peak))).toBeCloseTo(0.25, 2);
  await page.keyboard.press("m");
  await expect(async () => {
    const before = (await queued()).length;
    await refreshes(page, 30);
    expect((await queued()).length).toBe(before);
  }).toPass();
});

// The MP3 encoder has lowered the level by 5 %.
for (const [name, radius] of Object.entries({ "circle.flac": 0.25, "circle.mp3": 0.2375, "circle.ogg": 0.25 })) {
  test(`${name} is decoded, shown and heard`, async ({ page, playground }) => {
    const queued = await listen(page);
    await playground.open("#example=hello");
    await playground.choose({ [name]: readFileSync(join(PROJECT, "tests/suite/beams", name)) });
    await expect(page.getByText("circle.wav").first()).toBeVisible();
    await expect(async () => {
      await playground.press("Restart");
      await refreshes(page, 3);
      expect(await isLit(page.locator(".pane").first(), 0.5 + radius, 0.5)).toBe(true);
      expect((await queued()).some(([, , peak]) => Math.abs(peak - 0.5) < 0.1)).toBe(true);
    }).toPass();
  });
}
