// The `randscan` command, which gives the expected results.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { PNG } from "pngjs";
import { PROJECT } from "./site";

let binary = process.env.RANDSCAN;

export function randscan(parameters: string[], input = "", cwd = PROJECT): Buffer {
  if (binary === undefined) {
    // `cargo build` would compile it all again, with other features than the tests have.
    execFileSync("cargo", ["test", "--quiet", "--no-run", "--test", "suite"], { cwd: PROJECT });
    binary = join(PROJECT, "target/debug/randscan");
  }
  return execFileSync(binary, parameters, { cwd, input, stdio: "pipe", maxBuffer: 1 << 28 });
}

/** The size of a PNG, and a hash of its pixels. */
export function pixelsOf(png: Buffer): string {
  const { width, height, data } = PNG.sync.read(png);
  return `${width}x${height} ${createHash("sha256").update(data).digest("hex")}`;
}

export function rendered(file: string, options: Record<string, string>, input = ""): string {
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  return pixelsOf(randscan(["render", file, ...flags, "-o", "-"], input));
}
