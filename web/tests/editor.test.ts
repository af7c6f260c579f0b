import { join } from "node:path";
import { expect, holdWorkers, isLit, linkToFiles, shown, test } from "./harness";
import { PROJECT } from "./site";

/** Each of the 80 million powers needs the one before, so one refresh takes seconds on any machine. */
const SLOW = `x = 2\nREPEAT 8000000; x = 2 + ${"0.3 ^ ".repeat(10)}x; END`;

test("it opens on a running example, within 2 MB", async ({ playground, site }) => {
  await playground.open();
  await expect(playground.editor).toContainText("RANDSCAN");
  const first = await shown(playground.pane("vector"));
  await expect.poll(async () => first.equals(await shown(playground.pane("vector")))).toBe(false);
  expect(site.compressedBytes).toBeLessThanOrEqual(2_000_000);
});

test("the picture follows the text, and stays after an error", async ({ page, playground }) => {
  await playground.run("RASTER 32 32; LINE 0 256 1023 256");
  await playground.replaceText("RASTER 32 32; LINE 0 768 1023 768");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.25)).toBe(true);
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.75)).toBe(false);

  // The emoji is two units of UTF-16, and four bytes.
  await playground.replaceText("# 😀 é\nCIRLCE 512 512 100");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("CIRLCE");
  await expect(playground.problems).toContainText("test.df:2:1");
  expect(await isLit(playground.pane("vector"), 0.5, 0.25)).toBe(true);

  await playground.press("Change to CIRCLE");
  await expect(playground.problems).toBeEmpty();
  await expect.poll(() => isLit(playground.pane("vector"), 612 / 1024, 0.5)).toBe(true);
});

test("an error at run time is underlined too", async ({ page, playground }) => {
  await playground.run("items = [1, 2]\nPOINT 100 items[floor(TIME * 10)]");
  await expect(playground.status).toContainText("stopped at");
  await expect(page.locator(".cm-line").nth(1).locator(".cm-lintRange-error").first()).toBeVisible();
});

test("the editor colours, completes and explains", async ({ page, playground }) => {
  await playground.run('# 😀\nTEXT 100 sin(30) "hi"\n');
  for (const [kind, text] of Object.entries({ comment: "# 😀", command: "TEXT", function: "sin", text: '"hi"' })) {
    await expect(page.locator(`.token-${kind}`)).toHaveText(text);
  }
  await page.locator(".token-function").hover();
  await expect(page.locator(".explanation")).toContainText("degrees");

  await playground.editor.focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("CIRC");
  await page.getByRole("option", { name: /^CIRCLE/ }).click();
  await expect(page.locator(".cm-line").nth(2)).toHaveText("CIRCLE");
  await page.keyboard.press("F1");
  await expect(page.locator(".explanation")).toContainText("CIRCLE");
});

test("F1 explains a word whose colours are still on their way", async ({ page, playground }) => {
  await playground.run("POINT 1 1");
  await expect(page.locator(".token-command")).toHaveText("POINT");
  const release = await holdWorkers(page);
  await playground.replaceText("CIRCLE");
  await page.keyboard.press("F1");
  await release();
  await expect(page.locator(".explanation")).toContainText("CIRCLE");
});

test("an endless loop gets the usual message, and the next edit runs", async ({ playground }) => {
  await playground.run("POINT 1 1");
  await playground.replaceText("WHILE 1\nEND");
  await expect(playground.problems).toContainText("100 million");
  await playground.replaceText('PRINT "alive"');
  await expect(playground.printed).toContainText("alive");
});

test("an edit does not wait for a very slow program, and the settings stay", async ({ page, playground }) => {
  await playground.run("POINT 1 1");
  await page.getByLabel("Phosphor").selectOption("P7");
  await playground.replaceText(SLOW);
  await expect(playground.status).toContainText("working…");
  await playground.replaceText('PRINT "alive"');
  await expect(playground.printed).toContainText("alive");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
});

test("after a slow program and then a mistake, the last good one runs and obeys", async ({ page, playground }) => {
  await playground.run("LINE 0 512 1023 512 + TIME / 1000");
  await playground.replaceText(SLOW);
  await expect(playground.status).toContainText("working…");
  await playground.replaceText("LIEN");
  await expect(playground.status).toContainText(/running.*not up to date/);
  await page.getByLabel("Phosphor").selectOption("P7");
  await playground.press("Pause");
  await expect(playground.status).toContainText("paused");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.5)).toBe(true);
});

test("a slider does not take an error away", async ({ page, playground }) => {
  await playground.run('PARAM a = 5\nPRINT "a {a}"');
  await playground.replaceText("PARAM a = 5\nLIEN");
  await expect(playground.problems).toContainText("LIEN");
  await page.getByRole("slider", { name: "a", exact: true }).fill("7");
  await expect(playground.printed).toContainText("a 7");
  await expect(playground.problems).toContainText("LIEN");
  await expect(playground.status).toContainText("not up to date");
});

test("a fix keeps the numbers, Enter starts a line, and Tab completes", async ({ page, playground }) => {
  await playground.run("POINT 1 1");
  await playground.replaceText("LINE100 100 500 500");
  await playground.press(/^Change to/);
  await expect(playground.editor).toHaveText("LINE 100 100 500 500");
  await playground.replaceText("radius = 1; CIRCLE 512 512 ");
  for (const key of ["Enter", "Tab"]) {
    await page.keyboard.type(key === "Enter" ? "r" : "CIRC");
    await expect(page.getByRole("option").first()).toBeVisible();
    // The editor ignores a key that comes at once after the list.
    await page.waitForTimeout(150);
    await page.keyboard.press(key);
  }
  await expect(page.locator(".cm-line")).toHaveText(["radius = 1; CIRCLE 512 512 r", "CIRCLE"]);
});

test("an included file's tab marks its errors and its current line", async ({ page, playground }) => {
  await playground.open(linkToFiles({ "a.df": '# main\nINCLUDE "lib/b.df"', "lib/b.df": "# é\n\nCIRLCE 512 512 100" }));
  await expect(page.locator(".cm-lintRange-error")).toContainText("lib/b.df");
  await playground.press("Show the place");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("CIRLCE");
  await playground.press("Change to CIRCLE");
  await expect(playground.problems).toBeEmpty();
  await playground.press("Next command");
  await expect(page.locator(".drawn-line")).toHaveText("CIRCLE 512 512 100");
  await playground.press("a.df");
  await expect(page.locator(".drawn-line")).toContainText("INCLUDE");
});

test("a click on a stroke selects its line, and pointing does not scroll", async ({ page, playground }) => {
  await playground.run(`${"#\n".repeat(200)}LINE 0 512 1023 512`);
  const canvas = playground.pane("vector").locator("canvas");
  await canvas.hover();
  await expect(playground.status).toContainText("line 201");
  expect(await page.locator(".cm-scroller").evaluate((scroller) => scroller.scrollTop)).toBe(0);
  await canvas.click();
  await expect(page.locator(".cm-activeLineGutter")).toHaveText("201");
  await expect(page.locator(".cm-line").last()).toBeInViewport();
});

test("the manual's screenshot is of a page with no error", async ({ page, playground }) => {
  await page.setViewportSize({ width: 1500, height: 940 });
  await playground.open();
  await expect(playground.status).toContainText(/running [1-9]/);
  await expect(playground.problems).toBeEmpty();
  if (process.env.UPDATE_DOCS) await page.screenshot({ path: join(PROJECT, "docs/pictures/playground.png") });
});
