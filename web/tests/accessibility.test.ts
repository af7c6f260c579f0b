import { accessibilityFaults, expect, isLit, test, unpacked } from "./harness";

test("axe-core finds nothing in any tab or dialog", async ({ page, playground }) => {
  await playground.run('PARAM a = 1\nLINE 0 0 900 900 * KEY("up") + a\nPRINT a');
  await playground.press("Next command");
  await playground.replaceText("CIRLCE 1 2 3");
  await expect(playground.problems).toContainText("error");
  for (const tab of ["Display", "Examples", "Trace", "Compare"]) {
    await playground.showTab(tab);
    await expect(page.locator("[aria-busy]")).toHaveCount(0);
    expect(await accessibilityFaults(page), tab).toEqual([]);
  }
  for (const dialog of ["Open", "Save", "Share", "Help"]) {
    await playground.press(dialog);
    await expect(page.getByRole("dialog", { name: dialog })).toBeVisible();
    expect(await accessibilityFaults(page), dialog).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

test("nor in the element", async ({ page, site }) => {
  const elements = ["controls", "bare"].map((look) => `<randscan-display src="example:pong" paused ${look}>`);
  await page.setViewportSize({ width: 700, height: 1400 });
  await page.goto(site.addPage(elements.join("</randscan-display>")));
  await expect(page.locator(".status")).toContainText(["paused", "paused"]);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("Tab reaches every control, and passes through the editor and the picture", async ({ page, playground }) => {
  await playground.run('PARAM a = 1\nPOINT a KEY("tab")');
  const unreached = await page.evaluateHandle(() => {
    const all = document.querySelectorAll("button:not([tabindex='-1']), select, input, .cm-content, .panes");
    const controls = new Set([...all].filter((control) => control.checkVisibility()));
    addEventListener("focusin", (event) => controls.delete(event.target as Element));
    return controls;
  });
  const count = await unreached.evaluate((controls) => controls.size);
  expect(count).toBeGreaterThan(30);
  for (let presses = 0; presses < count + 3; presses++) await page.keyboard.press("Tab");
  expect(await unreached.evaluate((controls) => [...controls].map((control) => control.outerHTML))).toEqual([]);

  await page.getByRole("tab", { name: "Display" }).press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "Compare" })).toBeVisible();
});

test("with reduced motion, a picture starts paused and steady", async ({ page, playground, site }) => {
  const flashing = "REFRESH 5\nBLINK on\nLINE 0 512 1023 512";
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.run(flashing);
  await expect(playground.status).toContainText(/paused.*steady.*less motion/);
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.5)).toBe(true);
  expect(unpacked(await playground.share())).toHaveProperty("settings", {});
  await playground.replaceText("LINE 0 256 1023 256 + TIME");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.75)).toBe(true);
  await playground.press("Run");
  await expect(playground.status).toContainText(/running.*steady/);

  await page.goto(site.addPage(`<randscan-display bare>${flashing}</randscan-display>`));
  await expect(playground.status).toContainText(/paused.*steady/);
  await expect(page.locator(".toolbar")).toHaveCSS("opacity", "1");
});
