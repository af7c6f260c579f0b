// Reads the files that the user chooses or drops.

import { MAX_FILES } from "../project/json";
import type { Content } from "../project/project";
import { mebibytes } from "../project/stream";
import { decoded } from "./decoding";
import { byId } from "./page";
import type { Texts } from "./texts";

/** Each file with its name, which may have folders. */
export type Chosen = [name: string, file: File][];
export type Read = [name: string, content: Content][];

/** The promise stays pending if the user cancels. */
export function chooseFiles({ isSingle = false } = {}): Promise<Chosen> {
  const input = byId("chooser", HTMLInputElement);
  input.multiple = !isSingle;
  // Otherwise the same file could not be chosen twice.
  input.value = "";
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])].map((file) => [file.name, file]));
    input.click();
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

export async function readFiles(chosen: Chosen, texts: Texts, maxBytes: number): Promise<Read> {
  if (chosen.length === 0) throw new Error("There are no files in that folder.");
  if (chosen.length > MAX_FILES)
    throw new Error(`That is more than ${MAX_FILES.toLocaleString("en")} files. Choose only those that are needed.`);
  const isTooLarge = (files: Chosen) => files.reduce((sum, [, file]) => sum + file.size, 0) > maxBytes;
  const plain = isTooLarge(chosen) ? chosen : await Promise.all(chosen.map(decoded));
  if (isTooLarge(plain)) {
    const what =
      chosen.length === 1
        ? plain[0]?.[1] === chosen[0]?.[1]
          ? "That file is"
          : "Decoded, that sound is"
        : "Together, those files are";
    throw new Error(`${what} over the browser's limit of ${mebibytes(maxBytes)}. The randscan command takes more.`);
  }
  const read = async ([name, file]: Chosen[number]): Promise<Read[number]> => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return [name, await texts.contentOf(name, bytes)];
  };
  return Promise.all(plain.map(read));
}
