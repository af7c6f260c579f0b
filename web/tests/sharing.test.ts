import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, linkTo, linkToFiles, packed, recorded, test, unpacked } from "./harness";

test("a link holds the program and the settings", async ({ page, playground, site }) => {
  const text = 'PARAM n = 3\nPRINT "ü {n}"';
  await playground.run(text);
  await page.getByLabel("Phosphor").selectOption("P7");
  await page.getByRole("slider", { name: "n", exact: true }).fill("5");
  await expect(playground.printed).toContainText("ü 5");
  const link = await playground.share();
  expect(link.startsWith(`${site.address}#v2=`)).toBe(true);
  const settings = { phosphor: "P7", "param:n": "5" };
  expect(unpacked(link)).toEqual({ main: "test.df", files: [{ name: "test.df", text }], options: {}, settings });

  await page.goto("about:blank");
  await page.goto(`${link}).`);
  await expect(playground.printed).toContainText("ü 5");
  await expect(playground.pane("vector")).toContainText("P7 phosphor");
});

// These records must never change. They use every key and every setting of their version.
test("a link of version 1 opens whole", async ({ playground }) => {
  await playground.open(recorded("link-1.txt"));
  await expect(playground.printed).toContainText("größe 7, 42, held");
  expect(unpacked(await playground.share())).toEqual(unpacked(recorded("link-1.txt")));
});

test("a saved page of version 1 plays whole with today's element", async ({ page, playground, site }) => {
  const script = await (await page.request.get(`${site.address}randscan.js`)).text();
  const [before, after] = recorded("saved-page-1.html").split("<script></script>");
  await page.goto(
    site.add("old.html", `${before}<script>${script.replace(/<(?=\/?script|!--)/gi, "\\x3C")}</script>${after}`),
  );
  await expect(playground.printed).toContainText("größe 7, 42, held");
  await expect(playground.status).toContainText(/speed 2.*zoom 4×.*steady/);
  const menus = {
    Phosphor: "P7",
    Resolution: "32x32",
    "Line algorithm": "dda",
    "Circle algorithm": "polar",
    "Anti-aliasing": "wu",
    Show: "raster",
  };
  for (const [name, value] of Object.entries(menus))
    await expect(page.getByRole("combobox", { name })).toHaveValue(value);
  for (const name of ["Blank moves", "Difference", "Scan lines"]) await expect(page.getByLabel(name)).toBeChecked();
  await expect(page.getByLabel("Brightness")).toHaveAttribute("aria-valuetext", "2×");
  await expect(page.getByLabel("Left to right")).toHaveValue("0.25");
});

test("in version 1, the other files are beside a main file that is in a folder", async ({ playground }) => {
  await playground.open(linkToFiles({ "week/a.df": 'INCLUDE "b.df"', "b.df": 'PRINT "found"' }));
  await expect(playground.printed).toContainText("found");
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
    [good.replace("v1", "v3"), "later version"],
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

test("the lines that Share gives work on another site", async ({ page, playground }, info) => {
  await playground.run('PRINT "shared"');
  await playground.share();
  writeFileSync(info.outputPath("notes.html"), await page.locator("#snippet").inputValue());
  await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  await expect(playground.printed).toContainText("shared");
});
