// The part of a shared link after the `#`. `docs/browser.md` gives the format.

import { fromBase64, toBase64 } from "./base64";
import { fromJson, toJson } from "./json";
import type { Project } from "./project";
import { mebibytes, readAtMost } from "./stream";

/** The most JSON that a link may hold, and that a saved page may. */
export const MAX_LINK_BYTES = 8 << 20;
export const MAX_PAGE_BYTES = 64 << 20;

const VERSION = 1;
const PATTERN = /#v(\d+)(?:=|%3D|$)(.*)$/is;

/** Whether an address holds a project. */
export function isLink(address: string): boolean {
  return PATTERN.test(address);
}

/** `undefined` if the project's JSON is longer than `maxBytes`. */
export async function toLink(project: Project, maxBytes: number): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(toJson(project))]);
  if (json.size > maxBytes) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `#v${VERSION}=${toBase64(new Uint8Array(packed))}`;
}

export async function fromLink(address: string, maxBytes: number): Promise<Project> {
  const [, version, data = ""] = PATTERN.exec(address) ?? [];
  if (Number(version) > VERSION) {
    throw new Error("This link is from a later version of randscan. Open it on the site where it was made.");
  }
  let project;
  try {
    project = await unpack(data, maxBytes);
  } catch {
    throw new Error("This link is damaged. Part of it may have been lost when it was copied. Ask for the whole link.");
  }
  if (!project) throw new Error(`This link is too large: it holds more than ${mebibytes(maxBytes)}.`);
  return project;
}

async function unpack(data: string, maxBytes: number): Promise<Project | undefined> {
  // Mail breaks long lines, and the punctuation of a sentence sticks to the end of a link.
  const bytes = fromBase64(decodeURIComponent(data).replace(/\s|(?<![.,;:!?)>\]"'])[.,;:!?)>\]"']+$/g, ""));
  const json = await readAtMost(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")), maxBytes);
  return json && fromJson(JSON.parse(new TextDecoder().decode(json)));
}
