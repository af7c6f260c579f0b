// A tab has a 32-bit address space and a small stack. Each of these must end in the usual message, never in a crash.

import { expect, pictureOf, test } from "./harness";

const svg = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${body}</svg>`;
const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);
const STROKE = '<path d="M1 1 8 8" stroke="red"/>';

const REFUSED: Record<string, [program: string, message: RegExp]> = {
  primitives: ["REPEAT 1100000; POINT 1 1; END", /1 million/],
  lists: ["x = [1]\nREPEAT 40; x = [x, x * 2]; END", /64 MiB|steps/],
  "a count past 32 bits": ["x = list(4294967297, 0)", /64 MiB|steps/],
  "an index past 32 bits": ["x = [1, 2]\nPOINT 0 x[4294967296]", /4,?294,?967,?296/],
  "a frame buffer": ["RASTER 8000 8000", /16 million/],
  recursion: ["DEF f(n) = f(n + 1)\nPOINT 0 f(0)", /200/],
  brackets: [`POINT 0 ${nested("(", "1", ")", 5000)}`, /200/],
  operators: [`POINT 0 (1${" + 1".repeat(5000)})`, /1,000/],
  "SVG groups": [svg(nested("<g>", STROKE, "</g>", 5000)), /nest|deep/],
};

const ACCEPTED: Record<string, string> = {
  brackets: `POINT 0 ${nested("(", "1", ")", 190)}`,
  operators: `x = TIME\nPOINT 0 (x${" + x".repeat(990)})`,
  blocks: nested("IF 1\n", "POINT 1 1\n", "END\n", 190),
  "SVG groups": svg(nested('<g opacity=".999">', STROKE, "</g>", 190)),
  "the largest frame buffer": "RASTER 4000 4000\nTUBE color\nLINE 0 0 1023 1023",
};

test("passing a limit gives its message", async ({ page, site }) => {
  for (const [name, [program, message]] of Object.entries(REFUSED)) {
    await page.goto(site.addPage(`<randscan-display src="${site.add("case", program)}"></randscan-display>`));
    await expect(page.getByRole("alert"), name).toContainText(message);
  }
});

test("a program just within a limit is drawn", async ({ page, site }) => {
  for (const [name, program] of Object.entries(ACCEPTED)) {
    await page.goto(site.addPage(`<randscan-display src="${site.add("case", program)}"></randscan-display>`));
    const png = await pictureOf(page.locator("randscan-display"), { size: "64" });
    expect(png.subarray(1, 4).toString(), name).toBe("PNG");
    await expect(page.getByRole("alert"), name).toBeHidden();
  }
});

test("a file that is too large is refused before it is read", async ({ page, playground }) => {
  await playground.open("#example=hello");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(33 << 20)], "large.df"));
    return transfer;
  });
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await expect(playground.notice).toContainText("32 MiB");
});

test("an emulator that is cut short gives a message", async ({ page, site, playground }) => {
  await playground.open("#example=hello");
  const { path = "", body } = site.requests.find((request) => request.path.endsWith(".bin")) ?? {};
  site.add(path.slice(path.indexOf("assets/")), body?.subarray(0, 300_000) ?? "");
  await page.reload();
  await expect(playground.notice).toContainText("the emulator could not be loaded");
});
