// Turns the files that the user chooses or drops into a project.

import { make } from "../dom";
import type { Emulator } from "../emulator/client";
import { MAX_FILES } from "../project/json";
import { baseName, type Content, type Project, projectOf, renamed, withFiles } from "../project/project";
import { mebibytes } from "../project/stream";

/** Each file with its name, which may have folders. */
export type Chosen = [name: string, file: File][];
type Read = [name: string, content: Content][];

const DATA = /\.(csv|tsv|events)$/i;
const DRAWINGS = /\.(svg|obj|wav|tek|hpgl?|hgl|plt)$/i;

/** The promise stays pending if the user cancels. */
export function chooseFiles(): Promise<Chosen> {
  const input = make("input", { type: "file", multiple: "" });
  input.click();
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])].map((file) => [file.name, file])));
  });
}

export function listenToDrops(dropped: (files: Promise<Chosen>) => void): void {
  // These listen before the editor does, which would paste a file's text.
  const listen = (type: "dragover" | "drop", handle: (data: DataTransfer) => void) => {
    const listener = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      handle(event.dataTransfer);
    };
    addEventListener(type, listener, { capture: true });
  };
  listen("dragover", (data) => (data.dropEffect = "copy"));
  listen("drop", (data) => {
    const entries = [...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const files: Chosen = [...data.files].map((file) => [file.name, file]);
    dropped(entries.some((entry) => entry.isDirectory) ? filesIn(entries, []) : Promise.resolve(files));
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
}

async function filesIn(entries: FileSystemEntry[], found: Chosen): Promise<Chosen> {
  for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
    if (found.length > MAX_FILES) break;
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push([entry.fullPath.slice(1), file]);
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await next(); batch.length > 0; batch = await next()) await filesIn(batch, found);
  }
  return found;
}

export async function readFiles(chosen: Chosen, emulator: Emulator, maxBytes: number): Promise<Read> {
  if (chosen.length === 0) throw new Error("There are no files in that folder.");
  if (chosen.length > MAX_FILES) throw new Error("That is more than 1,000 files. Choose only those that are needed.");
  if (chosen.reduce((sum, [, file]) => sum + file.size, 0) > maxBytes) {
    const what = chosen.length === 1 ? "That file is" : "Together, those files are";
    throw new Error(`${what} over the browser's limit of ${mebibytes(maxBytes)}. The randscan command takes more.`);
  }
  const read = async ([name, file]: Chosen[number]): Promise<Read[number]> => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return [name, (await emulator.call("editableText", [bytes])) ?? bytes];
  };
  return Promise.all(chosen.map(read));
}

/** Whether the files belong to the project on show, and are not a new one. */
export function areAdditions(files: Read, missing: string[]): boolean {
  return files.every(([name]) => DATA.test(name) || missing.some((wanted) => plainName(name) === plainName(wanted)));
}

/** An event file is played, as with `--input`. */
export function withAdditions(project: Project, files: Read): Project {
  const events = files.find(([name]) => /\.events$/i.test(name));
  return { ...withFiles(project, files), options: events ? { ...project.options, input: events[0] } : project.options };
}

/** The main file is a display file if there is one, and one that no other file names. */
export function newProject(files: Read): Project {
  const quoted = (text: Content) => (typeof text === "string" ? text.matchAll(/"([^"\n]{1,300})"/g) : []);
  const programs = files.filter(([name]) => !DATA.test(name) && !DRAWINGS.test(name));
  const named = new Set(programs.flatMap(([, text]) => [...quoted(text)].map(([, name = ""]) => plainName(name))));
  const kind = (name: string) => (/\.df$/i.test(name) ? 0 : DRAWINGS.test(name) ? 1 : DATA.test(name) ? 3 : 2);
  const ranked = files.map((file) => {
    const [name] = file;
    return { file, rank: (named.has(plainName(name)) ? 1000 : 0) + kind(name) * 100 + name.split("/").length };
  });
  const [name, content] = ranked.reduce((best, each) => (each.rank < best.rank ? each : best)).file;
  const folder = name.slice(0, -baseName(name).length);
  const beside = files.filter(([other]) => other.startsWith(folder));
  const relative = beside.map(([other, each]): Read[number] => [other.slice(folder.length), each]);
  return withAdditions(projectOf(baseName(name), content), relative);
}

/** A chosen file comes without its folder. This gives it the name under which the program looks for it. */
export function withMissingPlaced(project: Project, missing: string[], loose: Set<string>): Project | undefined {
  for (const wanted of missing) {
    const name = [...loose].find((each) => each !== project.main && plainName(each) === plainName(wanted));
    if (name === undefined) continue;
    loose.delete(name);
    return renamed(project, name, wanted);
  }
  return undefined;
}

/** A name without its folder. A program that was written on Windows may have it in other letter case. */
function plainName(name: string): string {
  return baseName(name.replaceAll("\\", "/")).normalize().toLowerCase();
}
