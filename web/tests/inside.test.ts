import { accessibilityFaults, expect, isLit, linkToFiles, test, unpacked } from "./harness";

/** MOVE is at 0000, the calls at 0003 and 0008, and the subroutine at 000C. */
const PROGRAM = "RASTER 32 32\nDEF bar\nRLINE 800 0\nEND\nMOVE 100 272\nCALL bar\nMOVE 100 784\nCALL bar";

test("Inside steps through the memory, and a word, its line and its stroke select each other", async ({
  page,
  playground,
}) => {
  await playground.run(PROGRAM);
  await playground.press("Inside");
  const counter = page.locator(".registers dd").first();
  await expect(counter).toHaveText("000C");
  expect(unpacked(await playground.share())).toHaveProperty("settings", { inside: "on" });

  await page.locator(".cm-line", { hasText: "MOVE 100 784" }).click();
  await expect(counter).toHaveText("0005");
  await playground.press("Next step");
  await expect(page.locator(".stack")).toContainText("000A");
  await playground.press("Previous step");
  await expect(page.locator(".stack")).toBeEmpty();

  const canvas = playground.pane("vector").locator("canvas");
  const side = (await canvas.boundingBox())?.width ?? 0;
  await canvas.click({ position: { x: side / 2, y: side * (1 - 272 / 1024) } });
  await expect(page.locator(".place")).toHaveText("address 000C, called from 0003, line 3");
  await expect(page.locator(".drawn-line")).toHaveText("RLINE 800 0");

  await playground.press("0310");
  await expect(page.locator(".drawn-line")).toHaveText("MOVE 100 784");
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a changed word changes both pictures, also on a phone", async ({ page, playground }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open(linkToFiles({ "test.df": PROGRAM }, { inside: "on" }));
  const litAt = (y: number) =>
    Promise.all((["vector", "raster"] as const).map((name) => isLit(playground.pane(name), 0.5, 1 - y / 1024)));
  const change = async (text: string) => {
    await page.getByLabel("Word at 0007").fill(text);
    await playground.press("Change");
  };
  await playground.press("0310");
  await change("many");
  await expect(page.locator(".word-form")).toContainText("`many` is not a word");
  await change("+528");
  await expect(page.getByLabel("Word at 0007")).toHaveValue("0210");
  await expect.poll(() => litAt(528)).toEqual([true, true]);
  expect(await litAt(784)).toEqual([false, false]);
  await playground.press("Undo all");
  await expect.poll(() => litAt(784)).toEqual([true, true]);
  expect(await page.locator(".inside").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
});
