// The main paths in WebKitGTK, which has Safari's engine. Its driver speaks the classic WebDriver protocol.

import { spawn } from "node:child_process";
import { type AddressInfo, createServer } from "node:net";
import { test as base, expect } from "@playwright/test";
import { findProgram } from "./browsers";
import { recorded } from "./harness";
import { pixelsOf, rendered } from "./native";
import { Site } from "./site";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const SELECT_ALL = "\ue009a\ue000";
const ARROW_RIGHT = "\ue014";

class Session {
  constructor(private readonly address: string) {}

  async send(path: string, body: object = {}, method = "POST"): Promise<unknown> {
    const response = await fetch(this.address + path, { method, body: JSON.stringify(body) });
    const { value } = (await response.json()) as { value: unknown };
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  }

  run(script: string): Promise<unknown> {
    return this.send("/execute/sync", { script: `return ${script}`, args: [] });
  }

  textOf(selector: string) {
    return expect.poll(() => this.run(`document.querySelector("${selector}")?.textContent ?? ""`));
  }

  async press(label: string): Promise<void> {
    await this.send(`${await this.find("xpath", `//button[.="${label}"]`)}/click`);
  }

  async type(selector: string, text: string): Promise<void> {
    await this.send(`${await this.find("css selector", selector)}/value`, { text });
  }

  private async find(using: string, value: string): Promise<string> {
    return `/element/${((await this.send("/element", { using, value })) as { [ELEMENT]: string })[ELEMENT]}`;
  }
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const test = base.extend<{ webkit: { session: Session; site: Site } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  webkit: async ({}, use) => {
    const site = new Site();
    await site.start();
    const port = await freePort();
    const { pid } = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
    const driver = new Session(`http://127.0.0.1:${port}`);
    try {
      await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000 });
      const capabilities = { alwaysMatch: { timeouts: { implicit: 30_000 } } };
      const { sessionId } = (await driver.send("/session", { capabilities })) as { sessionId: string };
      const session = new Session(`http://127.0.0.1:${port}/session/${sessionId}`);
      await session.send("/window/rect", { width: 1200, height: 900 });
      await use({ session, site });
      await session.send("", {}, "DELETE");
    } finally {
      if (pid !== undefined) process.kill(-pid);
      site.stop();
    }
  },
});

test.skip(findProgram(["WebKitWebDriver"]) === undefined && !process.env.CI, "WebKitGTK's driver is not installed");

test("WebKit: type, mend, choose, reload, share, trace, compare and embed", async ({ webkit: { session, site } }) => {
  await session.send("/url", { url: site.address + recorded("link-1.txt") });
  await session.textOf(".printed").toContain("größe 7, 42, held");
  await session.type(".cm-content", SELECT_ALL);
  const program = 'PARAM m = 3; CIRLCE 512 512 300; PRINT "m is {m}"';
  await session.run(`document.execCommand("insertText", false, ${JSON.stringify(program)})`);
  await session.textOf(".cm-content").toBe(program);
  await session.textOf(".cm-lintRange-error").toBe("CIRLCE");
  await session.textOf(".problems:not([inert])").toContain('"m is {m}"');
  await session.press("Change to CIRCLE");
  await session.textOf(".printed").toContain("m is 3");
  await session.type("[aria-label=m]", ARROW_RIGHT);
  await session.textOf(".printed").toContain("m is 4");
  await session.send("/refresh");
  await session.textOf(".printed").toContain("m is 4");
  await session.press("Trace");
  await session.textOf(".result h2").toContain("Bresenham line");
  await session.press("Compare");
  await session.textOf(".verdict").toContain("Hz");
  await session.press("Share");
  await session.textOf("#share-status").toContain("The link");
  const link = String(await session.run('document.getElementById("link").value'));

  const elements = [link, "example:demo"].map((src) => `<randscan-display src="${src}" paused></randscan-display>`);
  await session.send("/url", { url: site.addPage(elements.join("")) });
  const printed = 'document.querySelector("randscan-display").shadowRoot?.querySelector(".printed")?.textContent ?? ""';
  await expect.poll(() => session.run(printed)).toContain("m is 4");
  const options = { size: "300", at: "0.7s" };
  const bytes = await session.run(`document.querySelector("[src='example:demo']").picture(${JSON.stringify(options)})
    .then(async (png) => [...new Uint8Array(await png.arrayBuffer())])`);
  expect(pixelsOf(Buffer.from(bytes as number[]))).toBe(rendered("example:demo", options));
});
