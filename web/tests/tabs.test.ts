import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./harness";
import { randscan } from "./native";
import { PROJECT } from "./site";

test("the gallery has a picture of every example, and opens one", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Examples");
  const pictures = page.locator(".gallery img");
  await expect(pictures).toHaveCount(
    readdirSync(join(PROJECT, "displayfiles")).filter((n) => n.endsWith(".df")).length,
  );
  await pictures.evaluateAll((images: HTMLImageElement[]) =>
    Promise.all(images.map((image) => Object.assign(image, { loading: "eager" }).decode())),
  );
  await page.getByRole("link", { name: /^chart/ }).click();
  await expect(page.getByRole("button", { name: "chart.csv" })).toBeVisible();
  await expect(playground.pane("vector")).toBeVisible();
  await expect(playground.problems).toBeEmpty();
});

test("trace gives the command's table and figure", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Trace");
  const column = (number: number) => page.locator(`tbody td:nth-child(${number})`);
  await expect(column(2)).toHaveText("6 2 -2 14 10 6 2 -2 14 10".split(" "));
  await page.getByLabel("X1 Y1 X2 Y2").fill("(-3, 2) (5, -4)");
  await page.getByRole("combobox", { name: "algorithm" }).selectOption("dda");
  await expect(page.getByRole("img", { name: "Figure: DDA line from (-3, 2) to (5, -4)" })).toBeVisible();
  const expected = randscan("trace line -3 2 5 -4 --algorithm dda --format csv".split(" "));
  expect((await playground.download("Save the table")).bytes.toString()).toBe(expected.toString());
  await page.getByLabel("X1 Y1 X2 Y2").fill("1 2 x 4");
  await expect(page.locator(".answer .report")).toContainText("'x'");
});

test("every topic of trace starts with an answer", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Trace");
  const topic = page.getByRole("combobox", { name: "Topic" });
  const names = await topic.locator("option").allTextContents();
  expect(names).toContain("visible");
  for (const name of names) {
    await topic.selectOption(name);
    await expect(page.locator("[aria-busy]")).toHaveCount(0);
    await expect(page.locator(".answer .report"), name).toHaveCount(0);
    await expect(page.getByRole("img", { name: /^Figure/ })).toBeVisible();
  }
});

test("compare gives the command's table, and follows the text", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Compare");
  await expect(page.locator("tbody tr").first()).toBeVisible();
  const expected = randscan(["compare", "example:hello"]).toString().replace(/\s+/g, " ");
  for (const row of await page.locator("tbody tr").allInnerTexts())
    expect(expected).toContain(row.replace(/\s+/g, " "));
  await playground.replaceText("RASTER 10 10\nLINE 0 0 900 900");
  await expect(page.locator("tbody")).toContainText("100 pixels of 8 bits");
  await playground.press("Draw it with every algorithm");
  await expect(page.getByRole("img", { name: /each algorithm/ })).toBeVisible();
});
