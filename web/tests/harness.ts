import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type Axe from "axe-core";
import { PNG } from "pngjs";
import type { RandscanDisplay } from "../src/element/element";
import { PROJECT, Site } from "./site";

export { expect };

/** Every test also checks that no script fails, that no alert opens, and that no other host is asked for anything. */
export const test = base.extend<{ site: Site; playground: Playground }>({
  site: async ({ context }, use) => {
    const [site, faults] = [new Site(), [] as string[]];
    await site.start();
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("dialog", (dialog) => {
      if (dialog.type() === "alert") faults.push(`alert: ${dialog.message()}`);
      void dialog.accept();
    });
    context.on("request", (request) => {
      const address = request.url();
      if (address.startsWith("http") && !address.startsWith(site.address)) faults.push(`request for ${address}`);
    });
    await use(site);
    site.stop();
    expect(faults).toEqual([]);
  },
  playground: async ({ page, site }, use) => use(new Playground(page, site)),
});

export class Playground {
  constructor(
    readonly page: Page,
    private readonly site: Site,
  ) {}

  get editor(): Locator {
    return this.page.locator(".cm-content");
  }

  get status(): Locator {
    return this.page.locator(".status");
  }

  get notice(): Locator {
    return this.page.locator("#notice");
  }

  get problems(): Locator {
    return this.page.locator(".problems");
  }

  get printed(): Locator {
    return this.page.locator(".printed");
  }

  pane(name: "vector" | "raster"): Locator {
    return this.page.locator(`.pane.${name}`);
  }

  async open(hash = ""): Promise<void> {
    await this.page.goto(this.site.address + hash);
    await expect(this.status).toContainText(/running|paused|stopped|ended/);
  }

  async run(text: string): Promise<void> {
    await this.open(linkTo(text));
  }

  async replaceText(text: string): Promise<void> {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async showTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async choose(files: Record<string, string | Buffer>): Promise<void> {
    await this.press("Open");
    await this.pick("Choose files…", files);
  }

  /** Presses a button that asks for files, and gives it these. */
  async pick(label: string, files: Record<string, string | Buffer>): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press(label)]);
    expect(await chooser.element().evaluate((input) => input.isConnected), "iOS needs the input in the page").toBe(
      true,
    );
    const entries = Object.entries(files);
    await chooser.setFiles(entries.map(([name, bytes]) => ({ name, mimeType: "x/y", buffer: Buffer.from(bytes) })));
  }

  async drop(name: string, text: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  /** The last edit of each of *My programs*, the latest first. */
  async kept(): Promise<string[]> {
    await this.press("Open");
    await expect(this.page.locator("#drafts")).toBeVisible();
    const edits = await this.page.locator("#drafts code").allTextContents();
    await this.page.keyboard.press("Escape");
    return edits;
  }

  async save(label: string): Promise<{ name: string; bytes: Buffer }> {
    await this.press("Save");
    return this.download(label);
  }

  async download(label: string): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(label)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async share(): Promise<string> {
    await this.press("Share");
    await expect(this.page.locator("#share-status")).toContainText("The link");
    const link = await this.page.locator("#link").inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }
}

// The link format, written again from the manual with Node's own zlib.

/** A file of the record of a release. */
export function recorded(name: string): string {
  return readFileSync(join(PROJECT, "tests/releases/a3448b6/web", name), "utf8").trim();
}

export function packed(json: string | Buffer): string {
  return `#v1=${deflateSync(json).toString("base64url")}`;
}

export function linkTo(text: string, name = "test.df"): string {
  return linkToFiles({ [name]: text });
}

/** The first file is the one to run. */
export function linkToFiles(texts: Record<string, string>, settings: Record<string, string> = {}): string {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return packed(JSON.stringify({ main: files[0]?.name, files, settings }));
}

export function unpacked(link: string): unknown {
  return JSON.parse(inflateSync(Buffer.from(link.split(/#v\d=/)[1] ?? "", "base64url")).toString());
}

/** What a pane's canvas holds, as a PNG. */
export async function shown(pane: Locator): Promise<Buffer> {
  const address = await pane.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return Buffer.from(address.split(",")[1] ?? "", "base64");
}

/** Whether there is light at a place in a pane, given as fractions from its top left. */
export async function isLit(pane: Locator, x: number, y: number): Promise<boolean> {
  const png = await shown(pane);
  if (png.length === 0) return false;
  const { width, height, data } = PNG.sync.read(png);
  const near = [-2, -1, 0, 1, 2];
  const at = (dx: number, dy: number) => (Math.round(y * height + dy) * width + Math.round(x * width + dx)) * 4;
  return near.some((dx) => near.some((dy) => Math.max(...data.subarray(at(dx, dy), at(dx, dy) + 3)) > 100));
}

/** The result of an element's `picture` method. */
export async function pictureOf(element: Locator, options: Record<string, string>): Promise<Buffer> {
  const address = await element.evaluate(async (display: RandscanDisplay, options) => {
    await customElements.whenDefined("randscan-display");
    const reader = new FileReader();
    reader.readAsDataURL(await display.picture(options));
    await new Promise((resolve) => (reader.onload = resolve));
    return reader.result as string;
  }, options);
  return Buffer.from(address.split(",")[1] ?? "", "base64");
}

/** Lets the screen be refreshed this many times. */
export async function refreshes(page: Page, count: number): Promise<void> {
  await page.evaluate(async (count) => {
    for (let done = 0; done < count; done++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Keeps the page's messages from its workers, as a slow computer would. The result sends them on, in order. */
export async function holdWorkers(page: Page): Promise<() => Promise<void>> {
  const release = await page.evaluateHandle(() => {
    const real = Reflect.get(Worker.prototype, "postMessage");
    const held: [Worker, unknown[]][] = [];
    Worker.prototype.postMessage = function (...message: unknown[]) {
      held.push([this, message]);
    };
    return () => {
      Worker.prototype.postMessage = real;
      for (const [worker, message] of held) Reflect.apply(real, worker, message);
    };
  });
  return () => release.evaluate((release) => release());
}

/** The findings of axe-core that are worse than minor. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof Axe }).axe.run());
  const faults = violations.filter(({ impact }) => impact !== "minor");
  return faults.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
