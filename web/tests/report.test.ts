// The page that `randscan test --report` writes.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Locator, Page } from "@playwright/test";
import { PNG } from "pngjs";
import { accessibilityFaults, expect, test } from "./harness";
import { pixelsOf, randscan, rendered } from "./native";
import { PROJECT } from "./site";

const START = "SCREEN 64 64 # snapshot: --display framebuffer\n";
const [BEFORE, AFTER] = [`${START}POINT 10 20`, `${START}POINT 50 40`];

/** Stores the snapshots of `before`, tests `after`, and opens the report from its file. */
async function openReport(page: Page, before: Record<string, string>, after: Record<string, string>): Promise<string> {
  const folder = test.info().outputPath("drawings");
  const write = (files: Record<string, string>) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  };
  mkdirSync(folder, { recursive: true });
  write(before);
  randscan(["test", ".", "--update"], "", folder);
  write(after);
  expect(() => randscan(["test", ".", "--report", "../report.html"], "", folder)).toThrow();
  const faults: string[] = [];
  page.on("request", (request) => /^data:|report\.html$/.test(request.url()) || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(String(error)));
  await page.goto(pathToFileURL(join(folder, "../report.html")).href);
  expect(faults).toEqual([]);
  return folder;
}

async function embedded(figure: Locator): Promise<Buffer> {
  return Buffer.from((await figure.locator("img").getAttribute("src"))?.split(",")[1] ?? "", "base64");
}

/** The red of what an element shows, at fractions of its size from the top left. */
async function redAt(element: Locator, x: number, y: number): Promise<number | undefined> {
  const { width, height, data } = PNG.sync.read(await element.screenshot());
  return data[(Math.floor(y * height) * width + Math.floor(x * width)) * 4];
}

test("a failure shows its line, and both pictures pixel for pixel", async ({ page }) => {
  const folder = await openReport(page, { "a.df": BEFORE, "good.df": BEFORE }, { "a.df": AFTER });
  await expect(page.getByRole("heading", { level: 1 })).toContainText("1 passed, 1 failed");
  await expect(page.locator(".lines")).toHaveText("a.df:2 POINT 50 40");
  const stored = readFileSync(join(folder, "snapshots/a.framebuffer.png"));
  expect(pixelsOf(await embedded(page.locator(".expected")))).toBe(pixelsOf(stored));
  expect(pixelsOf(await embedded(page.locator(".actual")))).toBe(rendered("-", { display: "framebuffer" }, AFTER));
  const { data } = PNG.sync.read(await embedded(page.locator(".difference")));
  const colourAt = (x: number, y: number) => data.subarray(((63 - y) * 64 + x) * 4).toString("hex", 0, 3);
  expect([colourAt(10, 20), colourAt(50, 40), colourAt(0, 0)]).toEqual(["ff4070", "40e0ff", "000000"]);
});

test("the slider has the expected picture on its left, and the actual one on its right", async ({ page }) => {
  await openReport(page, { "a.df": BEFORE }, { "a.df": AFTER });
  const layers = page.locator(".layers");
  const points = async () => [await redAt(layers, 10.5 / 64, 43.5 / 64), await redAt(layers, 50.5 / 64, 23.5 / 64)];
  expect(await points()).toEqual([255, 255]);
  await page.getByRole("slider", { name: "Slide" }).press("End");
  expect(await points()).toEqual([255, 0]);
  await page.getByRole("slider", { name: "Slide" }).press("Home");
  expect(await points()).toEqual([0, 255]);
});

test("the zoom goes to the change, and a drag moves every pane", async ({ page }) => {
  await openReport(page, { "a.df": BEFORE }, { "a.df": `${BEFORE}; POINT 50 40` });
  await page.getByRole("slider", { name: "Zoom" }).press("End");
  await expect(page.locator("output")).toHaveText("4×");
  const actual = page.locator(".actual .view");
  // Each pixel now takes a sixteenth of the pane.
  expect([await redAt(actual, 0.48, 0.48), await redAt(actual, 0.52, 0.52), await redAt(actual, 0.54, 0.5)]).toEqual([
    255, 255, 0,
  ]);
  const offsets = () => page.locator(".view").evaluateAll((views) => views.map((view) => view.scrollLeft));
  const before = await offsets();
  await actual.hover({ position: { x: 100, y: 100 } });
  await page.mouse.down();
  await actual.hover({ position: { x: 140, y: 100 } });
  await expect.poll(offsets).toEqual(before.map((offset) => offset - 40));
});

test("every kind of failure is shown, and names and lines stay text", async ({ page }) => {
  const markup = "<img src=x onerror=\"document.title='run'\">";
  const name = `${markup}&amp;.df`;
  await openReport(
    page,
    { [name]: BEFORE, "size.df": BEFORE },
    {
      [name]: `${AFTER} # </script>${markup}`,
      "size.df": BEFORE.replace("64 64", "96 32"),
      "new.df": AFTER,
      "wrong.df": `LIEN ${markup}`,
      "snapshots/gone.vector.png": "",
    },
  );
  await expect(page.locator(".status")).toHaveText(["changed", "missing", "changed", "error"]);
  await expect(page.locator(".lines").first()).toHaveText(`${name}:2 POINT 50 40 # </script>${markup}`);
  for (const text of ["from 64×64 to 96×32", `LIEN ${markup}`, "gone.vector.png"]) {
    await expect(page.locator("main")).toContainText(text);
  }
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the manual's example", async ({ page }) => {
  const logo = (y: number) => ({ "logo.df": `# logo.df\nRASTER 64 64\nCIRCLE 512 512 300\nLINE 100 100 900 ${y}\n` });
  await openReport(page, logo(500), logo(540));
  await expect(page.locator(".lines")).toHaveText(Array<string>(2).fill("logo.df:4 LINE 100 100 900 540"));
  const path = join(PROJECT, "docs/pictures/report.png");
  if (process.env.UPDATE_DOCS) await page.screenshot({ path, clip: { x: 0, y: 0, width: 1280, height: 665 } });
});

test("a server that forbids scripts, styles and embedded pictures still shows the change", async ({ page, site }) => {
  const report = readFileSync(join(await openReport(page, { "a.df": BEFORE }, { "a.df": AFTER }), "../report.html"));
  const serve = async (policy: string) => {
    site.headers = { "Content-Security-Policy": policy };
    await page.goto(site.add("report.html", report));
    await expect(page.getByText("a.df:2")).toBeVisible();
  };
  const picture = page.locator(".actual img");
  // Jenkins sends this by default.
  await serve("sandbox; default-src 'none'; img-src 'self'; style-src 'self'");
  await expect(page.locator(".actual svg.sketch")).toBeVisible();
  await serve("script-src 'none'");
  await expect(picture).toBeVisible();
  expect(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(64);
});
