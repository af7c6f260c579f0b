// A project as JSON. Links, saved pages and the browser's storage hold this, so every later release must read it.

import { fromBase64, toBase64 } from "./base64";
import { type Content, folderOf, type Project, renamed } from "./project";

/** As many as a program may read, and the program itself. */
export const MAX_FILES = 1001;
const MAX_NAME_LENGTH = 1000;
const MAX_VALUES = 1000;

export function toJson({ main, files, options, settings }: Project): object {
  const entries = [...files].map(([name, content]) =>
    typeof content === "string" ? { name, text: content } : { name, base64: toBase64(content) },
  );
  return { main, files: entries, options, settings };
}

/** Throws unless `json` is a project. It ignores a key that it does not know. */
export function fromJson(json: unknown): Project {
  const { main, files, options = {}, settings = {} } = record(json);
  if (!Array.isArray(files) || files.length > MAX_FILES) throw new TypeError("not a list of files");
  const project = {
    main: text(main),
    files: new Map(files.map(file)),
    options: values(options),
    settings: values(settings),
  };
  if (!project.files.has(project.main)) throw new TypeError("no main file");
  return project;
}

/** In format 1, the names of the other files start from the main file's folder. */
export function fromFormat1(json: unknown): Project {
  const project = fromJson(json);
  const folder = folderOf(project.main);
  const others = [...project.files.keys()].filter((name) => folder !== "" && name !== project.main);
  // The longest go first, so that no file takes the name that another still has.
  others.sort((first, second) => second.length - first.length);
  const free = others.filter((name) => folder + name !== project.main);
  return free.reduce((moved, name) => renamed(moved, name, folder + name), project);
}

function file(json: unknown): [string, Content] {
  const entry = record(json);
  const name = text(entry.name);
  if (name.length > MAX_NAME_LENGTH) throw new TypeError("not a file name");
  // The editor has one kind of line end, and the places of errors must agree with it.
  return [name, "base64" in entry ? fromBase64(text(entry.base64)) : text(entry.text).replace(/\r\n?/g, "\n")];
}

export function values(json: unknown): Record<string, string> {
  const entries = Object.entries(record(json));
  if (entries.length > MAX_VALUES) throw new TypeError("too many values");
  return Object.fromEntries(entries.map(([name, value]) => [name, text(value)]));
}

export function record(json: unknown): Record<string, unknown> {
  if (typeof json !== "object" || json === null) throw new TypeError("not an object");
  return json as Record<string, unknown>;
}

export function text(json: unknown): string {
  if (typeof json !== "string") throw new TypeError("not text");
  return json;
}
