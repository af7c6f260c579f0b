// The part of a shared link after the `#`. `docs/browser.md` gives the format.

import type { Bytes } from "../emulator/protocol";
import { fromBase64, toBase64 } from "./base64";
import { fromFormat1, fromJson, record, text, toJson, values } from "./json";
import type { Project } from "./project";
import { mebibytes, readAtMost } from "./stream";

/** The most JSON that a link may hold, and that a saved page may. */
export const MAX_LINK_BYTES = 8 << 20;
export const MAX_PAGE_BYTES = 64 << 20;

/** A question for the Trace tab. */
export interface Exercise {
  readonly topic: string;
  /** What is in each field. An option's field has its long name, and the others are numbered from 1. */
  readonly values: Readonly<Record<string, string>>;
}

/** What a link holds. An exercise that reads no file comes without a project. */
export interface Shared {
  project?: Project;
  tab?: string;
  exercise?: Exercise;
}

const VERSION = 2;
const PATTERN = /#v(\d+)(?:=|%3D|$)(.*)$/is;

/** Whether an address is a shared link. */
export function isLink(address: string): boolean {
  return PATTERN.test(address);
}

/** The name in an address that ends in `#example=NAME`. */
export function exampleNamed(address: string): string | undefined {
  return /#example=(.*)$/s.exec(address)?.[1];
}

/** `undefined` if the JSON is longer than `maxBytes`. */
export async function toLink({ project, ...rest }: Shared, maxBytes: number): Promise<string | undefined> {
  const json = new Blob([JSON.stringify({ ...(project && toJson(project)), ...rest })]);
  if (json.size > maxBytes) return undefined;
  // Markdown leaves a last `_` or `-` out of a link. A space after the JSON changes the checksum, which is at the end.
  for (let spaces = ""; ; spaces += " ") {
    const packed = new Blob([json, spaces]).stream().pipeThrough(new CompressionStream("deflate"));
    const data = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
    if (!data.endsWith("_") && !data.endsWith("-")) return `#v${VERSION}=${data}`;
  }
}

export async function fromLink(address: string, maxBytes: number): Promise<Shared> {
  const [, version, data = ""] = PATTERN.exec(address) ?? [];
  if (Number(version) > VERSION) {
    throw new Error("This link is from a later version of randscan. Open it on the site where it was made.");
  }
  let shared;
  try {
    const json = await unpack(data, maxBytes);
    shared = json && read(JSON.parse(new TextDecoder().decode(json)), Number(version));
  } catch {
    throw new Error("This link is damaged. Part of it may have been lost when it was copied. Ask for the whole link.");
  }
  if (!shared) throw new Error(`This link is too large: it holds more than ${mebibytes(maxBytes)}.`);
  return shared;
}

async function unpack(data: string, maxBytes: number): Promise<Bytes | undefined> {
  // Mail breaks long lines, and the punctuation of a sentence sticks to the end of a link.
  const bytes = fromBase64(decodeURIComponent(data).replace(/\s|(?<![.,;:!?)>\]"'])[.,;:!?)>\]"']+$/g, ""));
  return readAtMost(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")), maxBytes);
}

function read(json: unknown, version: number): Shared {
  if (version < 2) return { project: fromFormat1(json) };
  const { main, tab, exercise } = record(json);
  const shared: Shared = {};
  if (main !== undefined || exercise === undefined) shared.project = fromJson(json);
  if (tab !== undefined) shared.tab = text(tab);
  if (exercise !== undefined)
    shared.exercise = { topic: text(record(exercise).topic), values: values(record(exercise).values) };
  return shared;
}
