// The browser must draw what the command draws.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, pictureOf, shown, test } from "./harness";
import { pixelsOf, randscan, rendered } from "./native";
import { PROJECT } from "./site";

const EXAMPLES = readdirSync(join(PROJECT, "displayfiles")).filter((name) => name.endsWith(".df"));
const PLOTS = "tests/releases/b29c98f/plots";

test("every example has the same frame buffer and vector picture as in the command", async ({ page, site }) => {
  expect(EXAMPLES.length).toBeGreaterThan(30);
  await page.goto(site.addPage("<randscan-display paused></randscan-display>"));
  const element = page.locator("randscan-display");
  for (const src of EXAMPLES.map((name) => `example:${name.replace(".df", "")}`)) {
    await element.evaluate((display, src) => display.setAttribute("src", src), src);
    for (const view of [{ display: "framebuffer" }, { display: "vector", size: "400" }] as Record<string, string>[]) {
      const options = { ...view, at: "0.7s" };
      expect(pixelsOf(await pictureOf(element, options)), `${src} ${view.display}`).toBe(rendered(src, options));
    }
  }
});

test("so has a file of each other format", async ({ page, site }, info) => {
  const sound = info.outputPath("hello.wav");
  randscan(["convert", "example:hello", "-o", sound]);
  const plots = readdirSync(join(PROJECT, PLOTS)).map((name) => join(PROJECT, PLOTS, name));
  await page.goto(site.addPage("<randscan-display paused></randscan-display>"));
  const element = page.locator("randscan-display");
  for (const [index, path] of [...plots, join(PROJECT, "displayfiles/model.obj"), sound].entries()) {
    const src = site.add(`file-${index}`, readFileSync(path));
    await element.evaluate((display, src) => display.setAttribute("src", src), src);
    const options = { display: "vector", size: "300", at: "0.2s" };
    expect(pixelsOf(await pictureOf(element, options)), path).toBe(rendered(path, options));
  }
});

test("the live canvases hold the command's pixels", async ({ page, site }) => {
  const program = "TUBE color\nRASTER 50 50\nCOLOR red\nLINE 100 100 900 500\nCOLOR blue\nCIRCLE 512 512 300\n";
  const style = "width: 604px; --pane-height: 300px";
  await page.goto(site.addPage(`<randscan-display bare steady style="${style}">${program}</randscan-display>`));
  await expect(page.locator(".status")).toContainText("unchanging");
  for (const display of ["vector", "raster"]) {
    expect(pixelsOf(await shown(page.locator(`.pane.${display}`)))).toBe(
      rendered("-", { display, size: "300" }, program),
    );
  }
});
