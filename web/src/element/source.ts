// Finds the program that an element names or holds, and fetches the files that it reads.

import type { Bytes, Catalogue } from "../emulator/protocol";
import { exampleNamed, fromLink, isLink, MAX_PAGE_BYTES } from "../project/link";
import { baseName, exampleProject, type Project, projectOf } from "../project/project";
import { mebibytes, readAtMost } from "../project/stream";

export interface Source {
  project: Project;
  /** The names of other files are relative to this. A link or an example has all its files already. */
  base?: URL;
}

export class NoSuchFile extends Error {}

export async function readSource(element: HTMLElement, catalogue: Catalogue): Promise<Source> {
  const src = element.getAttribute("src")?.trim();
  if (!src) return { project: projectOf("display.df", inlineText(element)), base: new URL(element.baseURI) };
  if (isLink(src)) {
    const { project } = await fromLink(src, MAX_PAGE_BYTES);
    if (project) return { project };
    throw new Error("error: this link holds an exercise, and no program\n  help: press Share in the Display tab");
  }
  const wanted = /^example:(.*)/s.exec(src)?.[1] ?? exampleNamed(src);
  if (wanted !== undefined) {
    const example = catalogue.examples.find(({ name }) => name === wanted);
    if (example) return { project: exampleProject(example) };
    const names = catalogue.examples.map(({ name }) => name).join(", ");
    throw new Error(`error: there is no example \`${wanted}\`\n  help: the examples are ${names}`);
  }
  const base = new URL(src, element.baseURI);
  const name = base.pathname.startsWith("/") ? baseName(base.pathname) : "display.df";
  return { project: projectOf(decodeName(name), await fetchFile(base, src, catalogue.maxFileBytes)), base };
}

function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function inlineText(element: HTMLElement): string {
  const tag = element.querySelector(":not(script, pre, code, p, span)");
  if (tag) {
    const hint = 'write a space after `<`, or put the program inside <script type="text/plain"> … </script>';
    throw new Error(`error: the browser read \`<${tag.localName}\` in the program as a tag\n  help: ${hint}`);
  }
  const text = element.textContent.replace(/^[ \t]*\n/, "");
  if (text.trim() !== "") return text;
  throw new Error('error: this display has no program\n  help: add src="FILE.df", or write the program inside it');
}

/** Each part of the name is escaped, so that it cannot be read as a host or a query. */
export function fetchBeside(base: URL, name: string, maxBytes: number): Promise<Bytes> {
  return fetchFile(new URL(`./${name.split("/").map(encodeURIComponent).join("/")}`, base), name, maxBytes);
}

async function fetchFile(address: URL, name: string, maxBytes: number): Promise<Bytes> {
  const failure = (reason: string) => new Error(`error: cannot read \`${name}\`: ${reason}`);
  if (address.protocol === "file:") {
    const hint = "write the program inside the element, or open the page from a web server";
    throw failure(`a page on file:// may not read other files\n  help: ${hint}`);
  }
  const response = await fetch(address).catch(() => undefined);
  if (!response) throw failure("the server did not answer, or does not allow this page to read it");
  if (response.status === 404) throw new NoSuchFile(failure("there is no such file").message);
  if (!response.ok) throw failure(`the server answered ${response.status}`);
  const bytes = response.body ? await readAtMost(response.body, maxBytes) : new Uint8Array();
  if (!bytes) throw failure(`it is larger than ${mebibytes(maxBytes)}`);
  return bytes;
}
