// *My programs* in IndexedDB. This is a stored format, so every later release must read it.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Content, Project } from "../project/project";

const NAME = "randscan";
const VERSION = 2;

/** What the list shows of a draft. Times are in milliseconds since 1970. */
export interface Summary {
  id: string;
  main: string;
  startedAt: number;
  /** When a file last changed. */
  savedAt: number;
  lastEdit?: { file: string; line: number; text: string };
}

/** One version of one of the user's programs. */
export interface Draft extends Omit<Summary, "main"> {
  project: Project;
}

interface Schema extends DBSchema {
  programs: { key: string; value: Summary & Pick<Project, "options" | "settings"> & { names: string[] } };
  /** Apart from their program, so that a key press does not write a large table again. */
  files: { key: [id: string, name: string]; value: Content };
}

export class Database {
  private constructor(private readonly connection: IDBPDatabase<Schema>) {}

  static async open(): Promise<Database> {
    const connection = await openDB<Schema>(NAME, VERSION, {
      upgrade(database) {
        database.createObjectStore("programs", { keyPath: "id" });
        database.createObjectStore("files");
      },
      // A later release wants to upgrade it, in another tab.
      blocking: () => connection.close(),
    });
    return new Database(connection);
  }

  list(): Promise<Summary[]> {
    return this.connection.getAll("programs");
  }

  async read(id: string): Promise<Draft | undefined> {
    const transaction = this.connection.transaction(["programs", "files"]);
    const stored = await transaction.objectStore("programs").get(id);
    if (!stored) return undefined;
    const { main, names, options, settings, ...rest } = stored;
    const files = new Map<string, Content>();
    for (const name of names) {
      const content = await transaction.objectStore("files").get([id, name]);
      if (content !== undefined) files.set(name, content);
    }
    return { ...rest, project: { main, files, options, settings } };
  }

  /**
   * Writes the files that differ from those that are `stored` already, and returns whether it then has them all.
   * It waits for no reply before it commits, so that it can finish while the page is closing.
   */
  async write({ project, ...summary }: Draft, stored?: Project["files"]): Promise<boolean> {
    const { files, ...rest } = project;
    const { id } = summary;
    const transaction = this.connection.transaction(["programs", "files"], "readwrite");
    const store = transaction.objectStore("files");
    const changed = [...files].filter(([name, content]) => stored?.get(name) !== content);
    const removed = [...(stored?.keys() ?? [])].filter((name) => !files.has(name));
    const requests: Promise<unknown>[] = [transaction.done];
    try {
      if (!stored) requests.push(store.delete(filesOf(id)));
      for (const name of removed) requests.push(store.delete([id, name]));
      for (const [name, content] of changed) requests.push(store.put(content, [id, name]));
      requests.push(transaction.objectStore("programs").put({ ...summary, ...rest, names: [...files.keys()] }));
      requests.push(store.count(filesOf(id)));
      transaction.commit();
    } catch {
      transaction.abort();
    }
    return (await Promise.all(requests)).at(-1) === files.size;
  }

  /** Does nothing if the draft has been edited or deleted since it was read. */
  async writeChoices({ id, savedAt, project: { options, settings } }: Draft): Promise<void> {
    const { store, done } = this.connection.transaction("programs", "readwrite");
    const update = async () => {
      const stored = await store.get(id);
      if (stored?.savedAt === savedAt) await store.put({ ...stored, options, settings });
    };
    await Promise.all([update(), done]);
  }

  async delete(id: string): Promise<void> {
    const transaction = this.connection.transaction(["programs", "files"], "readwrite");
    const programs = transaction.objectStore("programs");
    await Promise.all([programs.delete(id), transaction.objectStore("files").delete(filesOf(id)), transaction.done]);
  }
}

/** In a key, a list sorts after every string. */
function filesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
