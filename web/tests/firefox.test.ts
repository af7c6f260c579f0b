// The main paths in Firefox. Playwright drives only a patched one, so this speaks WebDriver BiDi to the usual one.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { type Browser, launch, type Page } from "puppeteer-core";
import type { RandscanDisplay } from "../src/element/element";
import { findProgram } from "./browsers";
import { recorded } from "./harness";
import { pixelsOf, rendered } from "./native";
import { Site } from "./site";

const executablePath = process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]);

const test = base.extend<{ site: Site; tab: Page }, { firefox: Browser }>({
  firefox: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const firefox = await launch({
        browser: "firefox",
        executablePath,
        defaultViewport: { width: 1280, height: 800 },
      });
      await use(firefox);
      await firefox.close();
    },
    { scope: "worker" },
  ],
  // eslint-disable-next-line no-empty-pattern -- As above.
  site: async ({}, use) => {
    const site = new Site();
    await site.start();
    await use(site);
    site.stop();
  },
  tab: async ({ firefox }, use) => {
    const tab = await firefox.newPage();
    const faults: unknown[] = [];
    tab.on("pageerror", (error) => faults.push(error));
    tab.on("dialog", (dialog) => void dialog.accept());
    await use(tab);
    await tab.close();
    expect(faults).toEqual([]);
  },
});

test.skip(executablePath === undefined && !process.env.CI, "Firefox is not installed");

/** `>>>` in a selector looks into shadow trees too. */
function textOf(tab: Page, selector: string) {
  return expect.poll(async () => (await tab.$(selector))?.evaluate((element) => element.textContent) ?? "");
}

async function press(tab: Page, label: string): Promise<void> {
  await tab.locator(`::-p-xpath(//button[.="${label}"])`).click();
}

async function replaceText(tab: Page, selector: string, text: string): Promise<void> {
  await tab.locator(selector).click();
  await tab.keyboard.down("Control");
  await tab.keyboard.press("a");
  await tab.keyboard.up("Control");
  await tab.keyboard.type(text);
}

test("Firefox: type, mend, choose, reload, share and compare", async ({ tab, site }) => {
  await tab.goto(site.address);
  await textOf(tab, ".status").toMatch(/running (?!0\.0)\d/);
  await replaceText(tab, ".cm-content", 'PARAM n = 3; CIRLCE 512 512 300; PRINT "n is {n}"');
  await press(tab, "Change to CIRCLE");
  await textOf(tab, ".printed").toContain("n is 3");
  await tab.focus("[aria-label=n]");
  await tab.keyboard.press("ArrowRight");
  await textOf(tab, ".printed").toContain("n is 4");
  await tab.reload();
  await textOf(tab, ".printed").toContain("n is 4");
  await press(tab, "Share");
  await textOf(tab, "#share-status").toContain("The link");
  const link = await tab.$eval("input#link", (input) => input.value);
  await tab.goto("about:blank");
  await tab.goto(link);
  await textOf(tab, ".printed").toContain("n is 4");
  await press(tab, "Compare");
  await textOf(tab, ".verdict").toContain("Hz");
});

test("Firefox: open an old link and a file, trace and mark", async ({ tab, site }, info) => {
  await tab.goto(site.address + recorded("link-1.txt"));
  await textOf(tab, ".printed").toContain("größe 7, 42, held");
  writeFileSync(info.outputPath("mine.df"), 'PRINT "opened"\r\n');
  await press(tab, "Open");
  await press(tab, "Choose files…");
  await (await tab.$("input#chooser"))?.uploadFile(info.outputPath("mine.df"));
  await textOf(tab, ".printed").toContain("opened");
  await press(tab, "Trace");
  await replaceText(tab, ".form input", "0 0 2 2");
  await replaceText(tab, ".marking textarea", "(0, 0), (1, 1), (2, 2)");
  await textOf(tab, ".mark").toContain("right");
});

test("Firefox: the element draws the command's pixels, and runs on file://", async ({ tab, site }, info) => {
  await tab.goto(site.addPage('<randscan-display src="example:demo" paused></randscan-display>'));
  await textOf(tab, ">>> .status").toContain("paused");
  const options = { size: "300", at: "0.7s" };
  const bytes = await tab.$eval(
    "randscan-display",
    async (display, options) => [
      ...new Uint8Array(
        await (await (display as Element & Pick<RandscanDisplay, "picture">).picture(options)).arrayBuffer(),
      ),
    ],
    options,
  );
  expect(pixelsOf(Buffer.from(bytes))).toBe(rendered("example:demo", options));

  const html = `<script src="${site.address}randscan.js"></script><randscan-display>PRINT "local"</randscan-display>`;
  writeFileSync(info.outputPath("notes.html"), html);
  await tab.goto(pathToFileURL(info.outputPath("notes.html")).href);
  await textOf(tab, ">>> .printed").toContain("local");
});
