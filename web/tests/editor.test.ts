import { join } from "node:path";
import { expect, holdWorkers, isLit, shown, test } from "./harness";
import { PROJECT } from "./site";

test("it opens on a running example, within 1.5 MB", async ({ playground, site }) => {
  await playground.open();
  await expect(playground.editor).toContainText("RANDSCAN");
  const first = await shown(playground.pane("vector"));
  await expect.poll(async () => first.equals(await shown(playground.pane("vector")))).toBe(false);
  expect(site.compressedBytes).toBeLessThanOrEqual(1_500_000);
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
  // Each of the 80 million powers needs the one before, so one refresh takes seconds on any machine.
  await playground.replaceText(`x = 2\nREPEAT 8000000; x = 2 + ${"0.3 ^ ".repeat(10)}x; END`);
  await expect(playground.status).toContainText("working…");
  await playground.replaceText('PRINT "alive"');
  await expect(playground.printed).toContainText("alive");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
});

test("the manual's screenshot is of a page with no error", async ({ page, playground }) => {
  await page.setViewportSize({ width: 1500, height: 940 });
  await playground.open();
  await expect(playground.status).toContainText(/running [1-9]/);
  await expect(playground.problems).toBeEmpty();
  if (process.env.UPDATE_DOCS) await page.screenshot({ path: join(PROJECT, "docs/pictures/playground.png") });
});
