import { randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, linkTo, packed, Playground, test, unpacked } from "./harness";

const stored = (name: string) => readFileSync(join(import.meta.dirname, "stored", name), "utf8").trim();

test("a link holds the program and the settings", async ({ page, playground, site }) => {
  const text = 'PARAM n = 3\nPRINT "ü {n}"';
  await playground.run(text);
  await page.getByLabel("Phosphor").selectOption("P7");
  await page.getByRole("slider", { name: "n", exact: true }).fill("5");
  await expect(playground.printed).toContainText("ü 5");
  const link = await playground.share();
  expect(link.startsWith(`${site.address}#v1=`)).toBe(true);
  const settings = { phosphor: "P7", "param:n": "5" };
  expect(unpacked(link)).toEqual({ main: "test.df", files: [{ name: "test.df", text }], options: {}, settings });

  await page.goto("about:blank");
  await page.goto(`${link}).`);
  await expect(playground.printed).toContainText("ü 5");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
});

// These two records must never change. Together, they use every key and every setting of their version.
test("a link of version 1 opens whole", async ({ playground }) => {
  await playground.open(stored("link-1.txt"));
  await expect(playground.printed).toContainText("größe 7, 42, held");
  expect(unpacked(await playground.share())).toEqual(unpacked(stored("link-1.txt")));
});

test("a kept program of version 1 opens whole", async ({ page, playground }) => {
  await page.addInitScript((value) => localStorage.setItem("randscan.program.1-2", value), stored("program-1.json"));
  await playground.open();
  await expect(playground.printed).toContainText("größe 7, 42, held");
  expect(JSON.parse(stored("program-1.json"))).toHaveProperty("project", unpacked(await playground.share()));
});

test("a damaged or enormous link gets a message", async ({ page, playground, site }) => {
  const good = linkTo("CIRCLE 512 512 300\n".repeat(3));
  const cases: [string, string][] = [
    [good.slice(0, -9), "damaged"],
    [`${good.slice(0, 20)}AA${good.slice(22)}`, "damaged"],
    ["#v1=%%%", "damaged"],
    ["#v1=", "damaged"],
    ["#what", "damaged"],
    [packed("null"), "damaged"],
    [packed('{"main": "a", "files": [{"name": "b", "text": ""}]}'), "damaged"],
    [packed('{"main": "a", "files": [{"name": "a", "text": 5}]}'), "damaged"],
    [packed(Buffer.alloc(500 << 20, " ")), "too large"],
    [good.replace("v1", "v2"), "later version"],
    ["#example=constructor", "does not exist"],
  ];
  await playground.open("#example=hello");
  for (const [hash, message] of cases) {
    await page.goto(site.address + hash);
    await expect(playground.notice, hash.slice(0, 40)).toContainText(message);
    await playground.press("Close");
  }
});

test("a program that is too large for a link is not shared", async ({ playground }) => {
  await playground.open("#example=hello");
  await playground.choose({ "large.df": "POINT 1 1", "noise.bin": randomBytes(900_000) });
  await expect(playground.editor).toHaveText("POINT 1 1");
  await playground.press("Share");
  await expect(playground.notice).toContainText("Save as page");
});

test("typed work survives a reload, an example and a link", async ({ page, playground, site }) => {
  await playground.open("#example=hello");
  await playground.replaceText("POINT 1 1");
  await expect(page).toHaveURL(site.address);
  await page.keyboard.insertText("0");
  await page.reload();
  await expect(playground.editor).toHaveText("POINT 1 10");

  await playground.replaceText("POINT 2 2");
  await page.goto(site.address + linkTo("POINT 3 3"));
  await expect(playground.editor).toHaveText("POINT 3 3");
  await playground.replaceText("POINT 4 4");
  await playground.showTab("Examples");
  await page.getByRole("link", { name: /^hello/ }).click();
  await expect(playground.editor).toContainText("CIRCLE 512 512 300");
  await page.goBack();
  await expect(playground.editor).toHaveText("POINT 4 4");

  await playground.press("Open");
  await expect(page.locator("#drafts code")).toHaveText(["POINT 4 4", "POINT 2 2"]);
  await playground.press(/^Delete test\.df/);
  await playground.press(/^hello\.df/);
  await expect(playground.editor).toHaveText("POINT 2 2");
  expect(await page.evaluate(() => localStorage.length)).toBe(1);
});

test("two tabs do not overwrite each other", async ({ page, playground, site }) => {
  await playground.open("#example=hello");
  await playground.replaceText("POINT 1 1");
  await expect(page).toHaveURL(site.address);
  const other = new Playground(await page.context().newPage(), site);
  await other.open();
  await expect(other.editor).toHaveText("POINT 1 1");
  await other.replaceText("POINT 2 2");
  await other.press("Open");
  await playground.replaceText("POINT 3 3");
  await playground.press("Open");
  await expect(page.locator("#drafts code")).toHaveText(["POINT 3 3", "POINT 2 2"]);
});

test("with no storage, the user is told, and the work lasts as long as the page", async ({ page, playground }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.open("#example=hello");
  await playground.replaceText("POINT 1 1");
  await expect(playground.notice).toContainText("Press Save");
  await playground.press("New");
  await playground.press("Open");
  await playground.press(/^hello\.df/);
  await expect(playground.editor).toHaveText("POINT 1 1");
});

test("only edited programs are kept, under names that can be changed, and undo outlasts Back", async ({
  page,
  playground,
}) => {
  await playground.open("#example=hello");
  await playground.choose({ "opened.df": "POINT 9 9" });
  await expect(playground.editor).toHaveText("POINT 9 9");
  await page.reload();
  await expect(playground.editor).toHaveText("POINT 9 9");
  await playground.press("New");
  await playground.replaceText("POINT 1 1");
  await playground.press("New");
  await expect(page).toHaveTitle(/^drawing-2\.df/);
  await page.goBack();
  await expect(playground.editor).toHaveText("POINT 1 1");
  await playground.editor.press("ControlOrMeta+z");
  await expect(playground.editor).toContainText("CIRCLE");

  await page.evaluate(() => (window.prompt = () => "house.df"));
  await playground.press("Rename");
  await playground.press("Open");
  await expect(page.locator("#drafts b")).toHaveText(["house.df"]);
});

test("the lines that Share gives work on another site", async ({ page, playground }, info) => {
  await playground.run('PRINT "shared"');
  await playground.share();
  writeFileSync(info.outputPath("notes.html"), await page.locator("#snippet").inputValue());
  await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  await expect(playground.printed).toContainText("shared");
});
