import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, isLit, linkTo, linkToFiles, pictureOf, refreshes, test } from "./harness";
import { pixelsOf, rendered } from "./native";
import { PROJECT } from "./site";

test("every example of the manual runs", async ({ page, site }) => {
  site.add("clock.df", readFileSync(join(PROJECT, "displayfiles/clock.df")));
  const pages = ["README.md", "docs/browser.md"].map((name) => readFileSync(join(PROJECT, name), "utf8"));
  const blocks = [...pages.join("\n").matchAll(/```html\n(.*?)```/gs)].map(([, html = ""]) => html);
  expect(blocks.length).toBeGreaterThan(2);
  for (const html of blocks) {
    await page.goto(site.addPage(html));
    await expect(page.locator(".status").first()).toContainText(/running|paused/);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("src fetches a file, with what it reads, and attributes give the options", async ({ page, site }) => {
  site.add(
    "week 1/main.df",
    'PARAM a = 1; PARAM b = 1\nINCLUDE "lib/#1.df"\nIF KEY("a"); PRINT "{a} {b} {two()}"; END',
  );
  site.add("week 1/lib/#1.df", 'INCLUDE "../two.df"');
  site.add("week 1/two.df", "DEF two() = 2");
  site.add("week 1/play.events", "0s key a down");
  const attributes = 'src="week 1/main.df" set="a=5 b=6" input="play.events" raster="20x20" line="dda" class="wide"';
  await page.goto(site.addPage(`<randscan-display ${attributes}></randscan-display>`));
  await expect(page.locator(".printed")).toContainText("5 6 2");
  await expect(page.locator(".pane.raster")).toContainText(/20×20.*DDA/);
  await page.locator("randscan-display").evaluate((element) => element.setAttribute("display", "vector"));
  await expect(page.locator(".pane.raster")).toBeHidden();
  await page.locator("randscan-display").evaluate((element) => element.setAttribute("src", "example:hello"));
  await expect(page.getByRole("alert")).toContainText("play.events");
});

test("several displays share a page, and each has its own program", async ({ page, site }) => {
  const sources = [">LINE 0 256 1023 256", ` src="${linkTo("LINE 0 768 1023 768")}">`];
  const elements = sources.map((rest) => `<randscan-display style="width: 500px"${rest}</randscan-display>`);
  await page.goto(site.addPage(elements.join("")));
  const panes = page.locator(".pane.vector");
  await expect.poll(() => isLit(panes.nth(0), 0.5, 0.75)).toBe(true);
  await expect.poll(() => isLit(panes.nth(1), 0.5, 0.25)).toBe(true);
  await page
    .locator("randscan-display")
    .first()
    .evaluate((element) => (element.textContent = "LINE 0 512 1023 512"));
  await expect.poll(() => isLit(panes.nth(0), 0.5, 0.5)).toBe(true);
  expect(await isLit(panes.nth(1), 0.5, 0.5)).toBe(false);
});

test("a display that is out of sight does no work", async ({ page, site }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype as { postMessage: (...parameters: unknown[]) => void };
    Worker.prototype.postMessage = function (...parameters: unknown[]) {
      document.title = `${(Number(document.title) || 0) + 1}`;
      postMessage.apply(this, parameters);
    };
  });
  site.add("clock.df", "LINE 0 0 500 TIME");
  await page.goto(site.addPage('<p style="height: 3000px"></p><randscan-display src="clock.df"></randscan-display>'));
  await refreshes(page, 20);
  expect([page.workers().length, await page.title()]).toEqual([0, "Notes"]);
  expect(site.requests.filter(({ path }) => path.endsWith("clock.df"))).toEqual([]);

  await page.locator("randscan-display").scrollIntoViewIfNeeded();
  await expect(page.locator(".status")).toContainText(/running (?!0\.0)\d/);
  await page.evaluate(() => scrollTo(0, 0));
  await refreshes(page, 20);
  const requests = await page.title();
  await refreshes(page, 20);
  await expect(page).toHaveTitle(requests);

  await page.locator("randscan-display").scrollIntoViewIfNeeded();
  await expect(page).not.toHaveTitle(requests);
  await page.locator("randscan-display").evaluate((element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

test("each mistake has a message in the element", async ({ page, site }) => {
  const cases: [string, string][] = [
    [' src="none.df">', "cannot read `none.df`: there is no such file"],
    [' src="example:none">', "the examples are hello"],
    [' src="#v1=abc">', "damaged"],
    [">", "has no program"],
    [">IF 1<b; POINT 1 1; END\n<br>", "as a tag"],
    [">CIRLCE 1 2 3", "CIRCLE"],
    [' phosphor="P99">POINT 1 1', "P99"],
    ['>INCLUDE "none.df"', "cannot read `none.df`"],
    ['>INCLUDE "../secret.df"', "outside the folder"],
    ['>INCLUDE "/secret.df"', "outside the folder"],
  ];
  for (const [rest, message] of cases) {
    await page.goto(site.addPage(`<randscan-display${rest}</randscan-display>`));
    await expect(page.getByRole("alert"), rest).toContainText(message);
  }
  expect(site.requests.filter(({ path }) => path.includes("secret"))).toEqual([]);
});

test("on file://, it runs as a classic script, and explains why src cannot", async ({ page }, info) => {
  copyFileSync(join(PROJECT, "web/dist/randscan.js"), info.outputPath("randscan.js"));
  const elements = '<randscan-display src="a.df"></randscan-display><randscan-display>PRINT "hi"</randscan-display>';
  writeFileSync(info.outputPath("notes.html"), `<!doctype html><script src="randscan.js"></script>${elements}`);
  await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  await expect(page.getByRole("alert")).toContainText("from a web server");
  await expect(page.locator(".printed")).toContainText("hi");
});

test("a classic script works on a page that is not UTF-8", async ({ page, site }) => {
  const element = '<randscan-display>POINT 1, KEY("right")</randscan-display>';
  await page.goto(site.add("old.html", `<meta charset="windows-1252"><script src="randscan.js"></script>${element}`));
  await expect(page.locator(".keypad button")).toHaveText("→");
});

test("a bare display shows nothing that the program prints", async ({ page, site }) => {
  await page.goto(site.addPage("<randscan-display bare>POINT 1 1; PRINT 7</randscan-display>"));
  await expect(page.locator(".printed")).toHaveText("7");
  await expect(page.locator(".printed")).toBeHidden();
});

test("it keeps its size in a flex row and in a table cell, and fits a narrow page", async ({ page, site }) => {
  const element = '<randscan-display src="example:hello" paused></randscan-display>';
  await page.goto(
    site.addPage(`<div style="display: flex"><p>Text</p>${element}</div><table><td>Text<td>${element}</table>`),
  );
  for (const [width, least] of [
    [1280, 600],
    [400, 240],
  ] as const) {
    await page.setViewportSize({ width, height: 1600 });
    await expect(page.locator(".status")).toContainText(["paused", "paused"]);
    for (const each of await page.locator("randscan-display").all())
      expect((await each.boundingBox())?.width).toBeGreaterThan(least);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("attributes beat a link's settings, and picture() has both", async ({ page, site }) => {
  const program = 'PARAM a = 1; PARAM b = 1\nLINE 0 0, 100 * a, 100 * b\nPRINT "{a} {b}"';
  const settings = { "param:a": "2", "param:b": "3", steady: "on", raster: "16x16", phosphor: "P7", line: "dda" };
  const attributes = `src="${linkToFiles({ "a.df": program }, settings)}" set="A=5" steady="false" raster="20x20"`;
  await page.goto(site.addPage(`<randscan-display ${attributes}></randscan-display>`));
  await expect(page.locator(".printed")).toContainText(/5 3$/);
  await expect(page.locator(".status")).not.toContainText("steady");
  await expect(page.locator(".pane.raster")).toContainText(/20×20.*DDA/);
  const same = { size: "200", raster: "20x20", phosphor: "P7", line: "dda", set: "a=5" };
  expect(pixelsOf(await pictureOf(page.locator("randscan-display"), { size: "200" }))).toBe(
    rendered("-", same, program.replace("b = 1", "b = 3")),
  );
});

test("it takes the address of an example, with input, and shows warnings", async ({ page, site }) => {
  site.add("play.events", "0s key up down");
  const example = `<randscan-display src="${site.address}#example=pong" input="play.events"></randscan-display>`;
  await page.setViewportSize({ width: 700, height: 1400 });
  await page.goto(site.addPage(`${example}<randscan-display>LINE 2000 2000 3000 2000</randscan-display>`));
  await expect(page.locator(".status")).toContainText(["running", "running"]);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("status")).toContainText(/off the screen.*the `fit` attribute/s);
});
