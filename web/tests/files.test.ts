import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { expect, isLit, linkTo, linkToFiles, test } from "./harness";
import { randscan } from "./native";

const MAIN = 'INCLUDE "lib/Shapes.df"\nPRINT "area {area(3)}"';
const SHAPES = "DEF area(r) = r * r";

test("a file opens with the files that it includes, however it was saved", async ({ page, playground }) => {
  await playground.open("#example=hello");
  const utf16 = Buffer.from(`\ufeff# größe\n${MAIN}`.replaceAll("\n", "\r\n"), "utf16le");
  await playground.choose({ "shapes.df": SHAPES, "main.df": utf16 });
  await playground.press("Rename shapes.df to lib/Shapes.df");
  await expect(playground.printed).toContainText("area 9");
  expect((await playground.save("Save the text")).bytes).toEqual(utf16);
  await expect(page.locator(".cm-line").first()).toHaveText("# größe");
  await playground.press("lib/Shapes.df");
  await playground.replaceText("DEF area(r) = r + r");
  await expect(playground.printed).toContainText("area 6");
});

test("a missing file is named, and can be dropped later", async ({ playground }) => {
  await playground.run(MAIN);
  await expect(playground.problems).toContainText("cannot read `lib/Shapes.df`");
  await playground.drop("Shapes.df", SHAPES);
  await expect(playground.printed).toContainText("area 9");
  await expect(playground.editor).not.toContainText("DEF");
});

test("a folder can be dropped", async ({ page, playground }, { outputDir }) => {
  const folder = join(outputDir, "project");
  mkdirSync(join(folder, "lib"), { recursive: true });
  writeFileSync(join(folder, "main.df"), MAIN);
  writeFileSync(join(folder, "lib/Shapes.df"), SHAPES);
  await playground.open("#example=hello");
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  }
  await expect(playground.printed).toContainText("area 9");
});

test("a plot in bytes opens, an event file is played, and a picture is refused", async ({ playground }) => {
  await playground.open("#example=hello");
  const tek = randscan(["convert", "-", "--format", "tek", "-o", "-"], "LINE 512 0 512 1023");
  await playground.choose({ "line.tek": tek });
  await expect(playground.editor).toBeHidden();
  await expect(playground.pane("vector")).toContainText("1 command");
  expect(await playground.save("Save the text")).toEqual({ name: "line.tek", bytes: tek });

  await playground.choose({ "play.events": "0.1s key a down", "game.df": 'IF KEY("a"); PRINT "held"; END' });
  await expect(playground.printed).toContainText("held");

  await playground.choose({ "photo.png": randscan(["render", "example:hello", "--size", "16", "-o", "-"]) });
  await expect(playground.problems).toContainText("this seems to be a PNG picture");
});

test("it saves the text, a PNG and an SVG", async ({ page, playground }) => {
  const program = "# é\nLINE 100 100 900 500\nCIRCLE 512 512 300\n";
  await playground.open(linkTo(program, "my drawing.df"));
  expect(await playground.save("Save the text")).toEqual({ name: "my drawing.df", bytes: Buffer.from(program) });
  const svg = await playground.save("Save an SVG");
  expect(svg.name).toBe("my drawing.svg");
  const shapes = (bytes: Buffer) => bytes.toString().replace(/<title>.*<\/title>/, "");
  expect(shapes(svg.bytes)).toBe(shapes(randscan(["convert", "-", "--format", "svg", "-o", "-"], program)));
  const { width } = PNG.sync.read((await playground.save("Save a PNG")).bytes);
  expect(width).toBeGreaterThan(2 * Number(await page.locator("canvas").first().getAttribute("width")));
});

test("markup in a program stays text, and its saved page plays offline", async ({ page, playground, site }, info) => {
  const markup = "</script></pre></title><!--<script><img src=x onerror=alert(1)><script>alert(2)</script>";
  const program = `# ${markup}\nPARAM y = 100\nLINE 0 y 1023 y\nPRINT "${markup}"`;
  await playground.open(linkTo(`${program}\n${markup}`, `${markup}.df`));
  await expect(playground.problems).toContainText("<img src=x");
  await playground.replaceText(program);
  await expect(playground.printed).toContainText(markup);
  await page.getByLabel("Value of y").fill("768");
  await page.keyboard.press("Enter");
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.25)).toBe(true);
  await playground.press("Open");
  await expect(page.locator("#drafts")).toContainText(`${markup}.df`);
  await page.keyboard.press("Escape");
  await expect(page.locator("img")).toHaveCount(0);

  const path = info.outputPath("saved.html");
  writeFileSync(path, (await playground.save("Save as page")).bytes);
  const requests = site.requests.length;
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(path).href);
  await expect.poll(() => isLit(playground.pane("vector"), 0.5, 0.25)).toBe(true);
  await expect(playground.printed).toContainText(markup);
  await expect(page.locator(".panes")).toBeFocused();
  await expect(page).toHaveTitle(`${markup}.df`);
  await expect(page.locator("details pre")).toHaveText(program);
  await expect(page.locator("img")).toHaveCount(0);
  await expect(page.locator("script")).toHaveCount(1);
  expect(site.requests.length).toBe(requests);
});

test("a file that replaces typed text says where that text is", async ({ page, playground }) => {
  await playground.open("#example=chart");
  await playground.press("chart.csv");
  await playground.replaceText("typed");
  await playground.choose({ "chart.csv": "x,y\n1,2" });
  await playground.press("Replace chart.csv");
  await expect(playground.notice).toContainText("My programs");
  await page.goBack();
  await playground.press("chart.csv");
  await expect(playground.editor).toHaveText("typed");
});

const PLOTS = {
  "eight-bit.hpgl": "IN;SP1;PE<=O\xdeO\xde?|\xc0\xbf\xbfo\\\xc0`\xfdw\xed`\xfdx\xed\xbfp\\\xc0?|\xc0o\\\xc0;PU;SP0;\n",
  "label-lines.hpgl":
    "IN;SP1;PU0,0;PD8000,0,8000,5000,0,5000,0,0;PU500,4000;DT$;SI1,1.5;LBFirst line\r\nSecond line\r\nThird$;SP0;\r\n",
};

test("a file keeps its bytes until it is edited", async ({ page, playground }, info) => {
  const paths = (svg: Buffer) => svg.toString().replace(/<title>.*<\/title>/, "");
  await playground.open("#example=hello");
  for (const [name, text] of Object.entries(PLOTS)) {
    const path = info.outputPath(name);
    writeFileSync(path, text, "latin1");
    await playground.choose({ [name]: readFileSync(path) });
    await expect(page).toHaveTitle(new RegExp(`^${name}`));
    await page.reload();
    await expect(playground.status).toContainText("running");
    expect((await playground.save("Save the text")).bytes).toEqual(readFileSync(path));
    expect(paths((await playground.save("Save an SVG")).bytes)).toBe(
      paths(randscan(["convert", path, "--format", "svg", "-o", "-"])),
    );
  }
  await playground.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("IN;");
  expect((await playground.save("Save the text")).bytes.toString()).toMatch(/^IN;IN;.*First line\r\nSecond line\r\n/);
});

test("no file is renamed or replaced without asking", async ({ page, playground }) => {
  const tabs = page.locator(".files [aria-current]");
  const reads = (...names: string[]) => names.map((name) => `INCLUDE "${name}"`).join("\n");
  await playground.open("#example=hello");
  await playground.choose({ "a.df": reads("data.df"), "data.df": 'PRINT "top"' });
  await expect(playground.printed).toContainText("top");
  await playground.replaceText(reads("data.df", "2023/data.df"));
  await expect(playground.problems).toContainText("cannot read `2023/data.df`");
  await expect(tabs).toHaveText(["a.df", "data.df"]);
  await playground.pick("Add 2023/data.df…", { "data.df": 'PRINT "old"' });
  await expect(playground.printed).toContainText(/top\s+old/);

  await playground.pick("Add", { "data.df": 'PRINT "unwanted"' });
  await expect(page.locator("#answers button")).toHaveText([
    "Replace data.df",
    "Replace 2023/data.df",
    "Add it as data-2.df",
  ]);
  await page.keyboard.press("Escape");
  await playground.pick("Add", { "data.df": 'PRINT "newer"' });
  await playground.press("Replace 2023/data.df");
  await expect(playground.printed).toContainText(/top\s+newer/);
  await expect(tabs).toHaveText(["a.df", "data.df", "2023/data.df"]);
});

test("a file in a folder runs with the files beside it", async ({ page, playground }) => {
  await playground.open(
    linkToFiles({
      "a.df": "POINT 1 1",
      "c.df": 'PRINT "top"',
      "lib/b.df": 'INCLUDE "c.df"',
      "lib/c.df": 'PRINT "beside"',
    }),
  );
  await playground.press("lib/b.df");
  await playground.press("Run this file");
  await expect(playground.printed).toHaveText("beside");
  const link = await playground.share();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(playground.printed).toHaveText("beside");
});

test("it saves the GIF that the command makes, with the chosen settings", async ({ page, playground }) => {
  const program = "RASTER 16 16\nLINE 0 0 900, 900 * TIME";
  await playground.run(program);
  await page.getByLabel("Phosphor").selectOption("P4");
  await expect(playground.pane("vector")).toContainText("P4 phosphor");
  await playground.press("Save");
  await page.getByLabel("The first").fill("0.2");
  const expected = randscan("render - --phosphor P4 --size 400 --duration 0.2s --format gif -o -".split(" "), program);
  const { name, bytes } = await playground.download("Save a GIF");
  expect([name, bytes.equals(expected)]).toEqual(["test.gif", true]);
});
