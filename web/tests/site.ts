import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

export const PROJECT = join(import.meta.dirname, "../..");
const FOLDER = "/a course/tools/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The plainest static host: `web/dist` in a sub-folder, with no special headers. */
export class Site {
  readonly requests: { path: string; body: Buffer | undefined }[] = [];
  headers: Record<string, string> = {};
  private readonly added = new Map<string, Buffer>();
  private readonly server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url ?? "", this.address).pathname);
    const name = path === FOLDER ? "index.html" : path.slice(FOLDER.length);
    const body = path.startsWith(FOLDER) ? this.read(name) : undefined;
    this.requests.push({ path, body });
    response.writeHead(body ? 200 : 404, {
      ...this.headers,
      "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(body);
  });

  get address(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${encodeURI(FOLDER)}`;
  }

  /** What has been served, as a host that compresses text with gzip would send it. */
  get compressedBytes(): number {
    const sizes = this.requests.map(({ path, body = Buffer.alloc(0) }) =>
      path.endsWith(".bin") ? body.length : gzipSync(body).length,
    );
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  async start(): Promise<void> {
    await new Promise<void>((resolve) => this.server.listen(0, "127.0.0.1", resolve));
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Returns the file's address. */
  add(name: string, content: string | Buffer): string {
    this.added.set(name, Buffer.from(content));
    return this.address + name;
  }

  /** Adds a page that loads `randscan.js`. */
  addPage(body: string): string {
    const head = '<meta charset="utf-8"><title>Notes</title><link rel="icon" href="icon.svg">';
    const script = '<script type="module" src="randscan.js"></script>';
    return this.add("notes.html", `<!doctype html><html lang="en">${head}${script}<main><h1>Notes</h1>${body}</main>`);
  }

  private read(name: string): Buffer | undefined {
    try {
      return this.added.get(name) ?? readFileSync(join(PROJECT, "web/dist", name));
    } catch {
      return undefined;
    }
  }
}
