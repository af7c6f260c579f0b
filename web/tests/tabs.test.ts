import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, holdWorkers, test, unpacked } from "./harness";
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
  await expect(page.locator(".gallery h2").first()).toHaveText("First steps");
  await page.getByRole("link", { name: /^chart/ }).click();
  await expect(page.getByRole("button", { name: "chart.csv" })).toBeVisible();
  await expect(playground.pane("vector")).toBeVisible();
  await expect(playground.problems).toBeEmpty();
  await page.goBack();
  await expect(page.getByRole("link", { name: /^chart/ })).toBeInViewport();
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
  await expect(page.locator(".answer .report")).toContainText(/\bx\b/);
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
  await expect(page.locator(".answer").last()).toContainText(/Measured at 0(\.0\d+)? s/);
  await expect(page.locator(".verdict")).toContainText("Hz");
  const release = await holdWorkers(page);
  await playground.press("Draw it with every algorithm");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.getByRole("button", { name: "Draw it with every algorithm" })).toBeDisabled();
  await release();
  await expect(page.getByRole("img", { name: /each algorithm/ })).toBeVisible();
  expect(await page.locator("progress").first().getAttribute("value")).toMatch(/^[1-9]/);
  expect((await playground.download("Save the figure")).name).toBe("hello-algorithms.png");

  await playground.replaceText("LIEN");
  await expect(page.locator(".answer").last()).toContainText("nothing to measure");
  await expect(page.locator("tbody, .figure")).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole("tabpanel", { name: "Compare" })).toContainText("nothing to measure");
});

test("an edit stops the drawing with every algorithm", async ({ page, playground }) => {
  await playground.run("POINT 1 1");
  await playground.showTab("Compare");
  await expect(page.locator("tbody")).toBeVisible();
  const release = await holdWorkers(page);
  await playground.press("Draw it with every algorithm");
  await playground.replaceText("RASTER 10 10; POINT 2 2");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(page.locator("[aria-busy] tbody")).toBeVisible();
  await release();
  await expect(page.locator("tbody")).toContainText("100 pixels of 8 bits");
  await expect(page.locator(".figure")).toHaveCount(0);
});

test("trace follows the file that it reads", async ({ page, playground }) => {
  const solid = readFileSync(join(PROJECT, "displayfiles/solid.df"), "utf8");
  await playground.run(solid);
  await playground.showTab("Trace");
  await page.getByRole("combobox", { name: "Topic" }).selectOption("visible");
  await page.getByRole("textbox", { name: "File" }).fill("test.df");
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  await expect(page.getByRole("img", { name: /^Figure/ })).toBeVisible();
  expect(unpacked(await playground.share())).toHaveProperty("main", "test.df");
  await playground.replaceText("LIEN");
  await expect(page.locator(".answer .report")).toContainText("LIEN");
});

test("a link and a reload keep the tab and the exercise, and Save saves the answer", async ({ page, playground }) => {
  const title = page.getByRole("heading", { name: /circle.*radius 7/i });
  await playground.open();
  await playground.showTab("Trace");
  await page.getByRole("combobox", { name: "Topic" }).selectOption("circle");
  await page.locator(".form input").first().fill("1 2 7");
  await page.reload();
  await expect(title).toBeVisible();
  const link = await playground.share();
  expect(unpacked(link)).toEqual({ tab: "trace", exercise: { topic: "circle", values: { 1: "1 2 7" } } });
  await page.goto("about:blank");
  await page.goto(link);
  await expect(title).toBeVisible();
  await playground.press("Save");
  const first = page.getByRole("dialog").getByRole("button").first();
  const [download] = await Promise.all([page.waitForEvent("download"), first.click()]);
  expect(download.suggestedFilename()).toBe("trace-circle.svg");
});

test("an answer that is pasted or dropped is marked", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Trace");
  await page.getByLabel("X1 Y1 X2 Y2").fill("0 0 5 2");
  await page.getByLabel("Your answer").fill("(0, 0), (1, 0), (2, 1), (3, 1), (4, 2), (5, 2)");
  await expect(page.locator(".mark")).toContainText("Your answer: right");
  await playground.drop("ann.csv", "k,p,x,y\n0,-1,1,0\n1,3,2,1\n2,7,3,2\n3,1,4,3\n4,-5,5,3");
  await expect(page.locator(".mark").last()).toContainText(/ann\.csv: wrong.*k = 2 should have p = -3/);
  await expect(page.getByRole("button", { name: "ann.csv" })).toHaveCount(0);
  expect(JSON.stringify(unpacked(await playground.share()))).not.toContain("(2, 1)");
});

test("a figure comes first, can be enlarged, and prints with its whole table", async ({ page, playground }) => {
  await playground.open("#example=hello");
  await playground.showTab("Trace");
  await page.getByLabel("X1 Y1 X2 Y2").fill("0 0 70 30");
  await expect(page.locator("tbody tr")).toHaveCount(70);
  const figure = page.getByRole("img", { name: /^Figure/ });
  await expect(figure).toBeInViewport();
  const small = (await figure.boundingBox())?.width ?? Infinity;
  await figure.click();
  expect((await page.getByRole("dialog").getByRole("img").boundingBox())?.width).toBeGreaterThan(small);
  await page.keyboard.press("Escape");
  await page.emulateMedia({ media: "print" });
  const { y = Infinity } = (await page.locator("tbody tr").last().boundingBox()) ?? {};
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeGreaterThan(y);
});
