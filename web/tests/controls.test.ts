import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, isLit, linkTo, refreshes, shown, test } from "./harness";
import { randscan } from "./native";
import { PROJECT } from "./site";

const LINE = "SCREEN 32 32\nRASTER 32 32\nLINE 20 10 30 18\nCIRCLE 8 8 5";
const PEN = 'IF PENDOWN; PRINT "pen {round(PENX / 256)} {round(PENY / 256)}"; END';
const KEYS =
  'VAR n = 0\nIF PRESSED("space") OR PRESSED("w"); n += 1; END\nheld = KEY("left")\nPRINT "n={n} left={held}"';

test("the toolbar is one row on a laptop, also with Inside open", async ({ page, playground }) => {
  await playground.run(LINE);
  const topOf = async (name: string) => (await page.getByRole("button", { name, exact: true }).boundingBox())?.y;
  expect(await topOf("Full screen")).toBe(await topOf("Restart"));
  await playground.press("Inside");
  await expect(page.locator(".registers")).toBeVisible();
  expect(await topOf("Full screen")).toBe(await topOf("Restart"));
});

test("pause, run, restart and speed control the clock", async ({ page, playground }) => {
  await playground.open("#example=clock");
  await expect(playground.status).toContainText(/running (?!0\.0)\d/);
  await playground.press("Pause");
  await expect(playground.status).toContainText("paused at");
  const paused = await playground.status.textContent();
  await refreshes(page, 10);
  await expect(playground.status).toHaveText(paused ?? "");
  await playground.press("Restart");
  await expect(playground.status).toContainText(/ 0\.0/);
  await page.getByLabel("Speed").selectOption("1/1,000");
  await expect(playground.status).toContainText("speed 1/1,000");
});

test("it steps by command and by pixel, with the textbook's values", async ({ page, playground }) => {
  await playground.run(LINE);
  await playground.press("Next command");
  await expect(page.locator(".drawn-line")).toHaveText("LINE 20 10 30 18");
  // Hearn and Baker's table for this line.
  await expect(page.locator(".steps")).toContainText(/6\s+2\s+-2\s+14\s+10\s+6\s+2\s+-2\s+14\s+10/);
  await expect(page.locator(".axes .column").first()).toHaveText("0");
  for (let step = 0; step < 4; step++) await playground.press("Next pixel");
  await expect(page.locator(".steps")).toContainText("p = -2 < 0, so y stays: (23, 12)");
  await playground.press("Previous pixel");
  await expect(page.locator(".steps")).toContainText("p = 2 > 0, so y increases: (22, 12)");
  await playground.press("Next command");
  await playground.press("Next command");
  await expect(page.locator(".drawn-line")).toHaveText("CIRCLE 8 8 5");
  await playground.press("Previous command");
  await expect(page.locator(".drawn-line")).toHaveText("LINE 20 10 30 18");
  await playground.press("Race");
  await expect(playground.status).toContainText("racing");
  await expect(page.getByRole("button", { name: "Race" })).toHaveAttribute("aria-pressed", "true");
});

test("each setting changes its display", async ({ page, playground }) => {
  await playground.run(LINE);
  const menus = [
    ["Phosphor", "P7", "vector", "P7 phosphor"],
    ["Tube", "Storage", "vector", "storage tube"],
    ["Resolution", "16×16", "raster", "16×16"],
    ["Line algorithm", "DDA", "raster", "DDA line"],
    ["Circle algorithm", "Polar", "raster", "polar circle"],
    ["Anti-aliasing", "Wu", "raster", "Wu"],
  ] as const;
  for (const [label, choice, pane, caption] of menus) {
    await page.getByRole("combobox", { name: label }).selectOption(choice);
    await expect(playground.pane(pane)).toContainText(caption);
  }
  await expect(playground.status).toContainText("unchanging");
  const before = await shown(playground.pane("raster"));
  await page.getByLabel("Difference").check();
  await expect.poll(async () => before.equals(await shown(playground.pane("raster")))).toBe(false);
  await page.getByRole("combobox", { name: "Show" }).selectOption("Vector");
  await expect(playground.pane("raster")).toBeHidden();

  const width = async () => (await playground.pane("vector").boundingBox())?.width ?? 0;
  const small = await width();
  await playground.press("Full screen");
  await expect.poll(width).toBeGreaterThan(small);
  await playground.press("Leave full screen");
  await expect.poll(width).toBe(small);
});

test("it zooms by slider and by wheel, and pans", async ({ page, playground }) => {
  await playground.run("LINE 640 0 640 1023");
  await page.getByRole("slider", { name: "Zoom" }).fill("1");
  await expect.poll(() => isLit(playground.pane("vector"), 0.75, 0.5)).toBe(true);
  await page.getByLabel("Left to right").fill("0.625");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.5)).toBe(true);
  await playground.pane("vector").locator("canvas").click();
  await page.mouse.wheel(0, -100);
  await expect(playground.status).toContainText("zoom 2.5×");
  await page.keyboard.press("0");
  await expect(playground.status).not.toContainText("zoom");
});

test("a PARAM has a slider, and its value outlasts an edit", async ({ page, playground }) => {
  await playground.run('PARAM size = 50\nPRINT "size {size}"');
  await page.getByRole("slider", { name: "size" }).fill("80");
  await expect(playground.printed).toContainText("size 80");
  await page.getByLabel("Value of size").fill("1234.5");
  await page.keyboard.press("Enter");
  await playground.replaceText('PARAM size = 50\nPRINT "now {size}"');
  await expect(playground.printed).toContainText("now 1234.5");
  await playground.press("Reset the PARAMs");
  await expect(playground.printed).toContainText("now 50");
});

test("a slider keeps to its range, moves in fractions, and stops at the file's value", async ({ page, playground }) => {
  await playground.run('PARAM tilt = 22 FROM 0 TO 30 STEP 4\nPARAM size = 1.0\nPRINT "{tilt} and {size}."');
  const tilt = page.getByRole("slider", { name: "tilt" });
  for (const [key, value] of [
    ["End", 30],
    ["ArrowLeft", 28],
    ["ArrowLeft", 24],
    ["ArrowLeft", 22],
    ["ArrowLeft", 20],
  ] as const) {
    await tilt.press(key);
    await expect(page.getByLabel("Value of tilt")).toHaveValue(`${value}`);
  }
  await tilt.fill("22.4");
  await page.getByRole("slider", { name: "size" }).press("ArrowRight");
  await expect(playground.printed).toContainText(/22 and 1\.1\.$/);
});

test("every example runs at both ends of every slider", async ({ page, playground }) => {
  const folder = join(PROJECT, "displayfiles");
  const names = readdirSync(folder).filter((name) => /^\s*PARAM /m.test(readFileSync(join(folder, name), "utf8")));
  expect(names).toContain("demo.df");
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const name of names) {
    await playground.open(`#example=${name.replace(".df", "")}`);
    await expect(page).toHaveTitle(`${name} – randscan`);
    const declared = [...readFileSync(join(folder, name), "utf8").matchAll(/(?:^|;)\s*PARAM (\w+)/gm)].map(
      ([, each = ""]) => each,
    );
    await expect(page.locator(".parameter > span")).toHaveText(declared);
    for (const each of declared) {
      const slider = page.getByRole("slider", { name: each, exact: true });
      for (const [key, end] of [
        ["Home", "min"],
        ["End", "max"],
      ] as const) {
        await slider.press(key);
        await expect(page.getByLabel(`Value of ${each}`, { exact: true })).toHaveValue(
          (await slider.getAttribute(end)) ?? "",
        );
        await expect(page.locator(".problems .error"), `${name}: ${each} at its ${end}`).toHaveCount(0);
      }
      await playground.press("Reset the PARAMs");
    }
  }
});

test("Fit and Page are controls, and the messages name them", async ({ page, playground }) => {
  await playground.run("LINE 2000 2000 3000 2000");
  await expect(playground.problems).toContainText("“Fit”");
  await expect(playground.problems).not.toContainText("--fit");
  await page.getByLabel("Fit").check();
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.5)).toBe(true);
  await page.reload();
  await expect(page.getByLabel("Fit")).toBeChecked();

  await playground.open(linkTo("IN;SP1;PU0,0;PD900,900;PG;PU0,0;PD900,0,900,900,0,900;PG;", "two.hpgl"));
  await expect(playground.pane("vector")).toContainText("3 commands");
  await expect(playground.problems).toContainText("“Page”");
  await page.getByRole("spinbutton", { name: "Page" }).fill("1");
  await page.keyboard.press("Enter");
  await expect(playground.pane("vector")).toContainText("1 command");
});

test("a dump runs once its machine is chosen and its ROM is loaded", async ({ page, playground }) => {
  await playground.open("#example=hello");
  // LABS 100 512, JSRL 800, HALT; and VCTR 800 0, RTSL.
  const rom = Buffer.from("009020f300d0", "hex");
  await playground.choose({ "rom.bin": rom, "vram.bin": Buffer.from("00a2640000c800b0", "hex") });
  await expect(playground.problems).toContainText("set “Machine” to");
  await page.getByRole("combobox", { name: "Machine" }).selectOption("dvg");
  await expect(playground.problems).toContainText("the ROM is probably missing");
  await page.getByRole("textbox", { name: "Load" }).fill("rom.bin@0x5000");
  await page.keyboard.press("Enter");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.5)).toBe(true);
});

test("it says when a sound has ended", async ({ playground }) => {
  await playground.open("#example=hello");
  await playground.choose({ "a.wav": randscan("convert example:hello --duration 0.2s --format wav -o -".split(" ")) });
  await expect(playground.status).toContainText("the sound has ended");
});

test("keys go to the program only while the picture has the focus", async ({ page, playground }) => {
  await playground.run(KEYS);
  await playground.pane("vector").locator("canvas").click();
  await page.keyboard.press("Space");
  await page.keyboard.down("ArrowLeft");
  await expect(playground.printed).toContainText(/n=1 left=1$/);
  await page.keyboard.press("Tab");
  await expect(playground.printed).toContainText(/n=1 left=0$/);
  await playground.pane("vector").locator("canvas").click();
  await page.locator(".panes").dispatchEvent("keydown", { key: "ц", code: "KeyW" });
  await expect(playground.printed).toContainText(/n=2 left=0$/);
  await playground.press("Restart");
  await expect(page.locator(".panes")).toBeFocused();
});

test("the mouse is the light pen, on either pane", async ({ page, playground }) => {
  await playground.run(PEN);
  for (const [pane, x, y, printed] of [
    ["vector", 0.25, 0.25, "pen 1 3"],
    ["raster", 0.75, 0.5, "pen 3 2"],
  ] as const) {
    const canvas = playground.pane(pane).locator("canvas");
    const { width = 0 } = (await canvas.boundingBox()) ?? {};
    await canvas.hover({ position: { x: x * width, y: y * width } });
    await page.mouse.down();
    await expect(playground.printed).toContainText(printed);
    await page.mouse.up();
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 });

  test("a finger presses the keys and the pen", async ({ page, playground }) => {
    await playground.run(KEYS);
    await page.getByRole("button", { name: "Key space" }).tap();
    await expect(playground.printed).toContainText("n=1");
    await playground.run(PEN);
    await expect(page.locator(".takes-drags")).toBeVisible();
    await playground.pane("raster").locator("canvas").tap();
    await expect(playground.printed).toContainText("pen 2 2");
  });

  for (const [width, height] of [
    [360, 740],
    [740, 360],
  ] as const) {
    test(`a game and its keys fit a full screen of ${String(width)}×${String(height)}`, async ({
      page,
      playground,
    }) => {
      await page.setViewportSize({ width, height });
      await playground.open("#example=asteroids");
      await playground.press("Full screen");
      const parts = [playground.pane("vector"), playground.pane("raster"), page.locator(".keypad")];
      await expect(page.locator(".heading strong:visible")).toHaveText([/vector/i, /raster/i]);
      for (const part of [...parts, page.getByRole("button", { name: "Leave full screen" })]) {
        await expect(part).toBeInViewport({ ratio: 0.99 });
      }
    });
  }

  for (const viewport of [
    { width: 360, height: 740 },
    { width: 740, height: 360 },
  ]) {
    test(`at a width of ${viewport.width}, no control hides the picture`, async ({ page, playground }) => {
      await page.setViewportSize(viewport);
      await playground.run(`${KEYS}\nPARAM a = 1`);
      const canvas = playground.pane("raster").locator("canvas");
      const isUncovered = () =>
        canvas.evaluate((element) => {
          const { left, top, bottom } = element.getBoundingClientRect();
          return [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + 9, y) === element);
        });
      expect(await isUncovered()).toBe(true);
      await page.getByRole("button", { name: "Key space" }).tap();
      expect(await isUncovered()).toBe(true);
      await page.getByLabel("Steady").tap();
      await expect(playground.status).toContainText("steady");
      expect(await isUncovered()).toBe(true);
    });
  }

  test("a step's caption and a worked answer can be read whole", async ({ page, playground }) => {
    const cut = (selector: string) =>
      page
        .locator(selector)
        .evaluateAll((all) =>
          all
            .filter((each) => each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1)
            .map((each) => each.textContent),
        );
    await playground.run(LINE);
    for (let step = 0; step < 3; step++) await playground.press("Next pixel");
    await expect(page.locator(".steps")).toContainText("candidates");
    expect(await cut(".steps, .step div")).toEqual([]);
    await playground.showTab("Trace");
    await expect(page.locator(".conclusion")).toBeVisible();
    expect(await cut(".result :is(pre, .table, .columns)")).toEqual([]);
  });

  test("no tab is wider than the screen", async ({ page, playground }) => {
    await playground.open("#example=asteroids");
    for (const tab of ["Display", "Examples", "Trace", "Compare"]) {
      await playground.showTab(tab);
      await expect(page.locator("[aria-busy]")).toHaveCount(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), tab).toBe(360);
    }
  });
});
