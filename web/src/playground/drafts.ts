import { fromJson, record, toJson } from "../project/json";
import type { Project } from "../project/project";

/** With the id, this is a draft's key in `localStorage`. Its value is a stored format. */
const PREFIX = "randscan.program.";
const VERSION = 1;
/** The browser allows a site about 5 million characters in all. */
const MAX_FILE_LENGTH = 1 << 20;

export interface Draft {
  id: string;
  /** In milliseconds since 1970. */
  savedAt: number;
  project: Project;
}

/** The user's own programs. A write never replaces what another tab has written. */
export class Drafts {
  /** The drafts that the browser's storage could not take whole. They last as long as the page. */
  private readonly unstored = new Map<string, Draft>();
  /** Each value as this tab last read or wrote it. */
  private readonly seen = new Map<string, string | null>();

  get areAllStored(): boolean {
    return this.unstored.size === 0;
  }

  /** The latest first. */
  list(): Draft[] {
    const keys = withStorage((storage) => Object.keys(storage)) ?? [];
    const stored = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    const drafts = [...new Set([...stored, ...this.unstored.keys()])].flatMap((id) => this.peek(id) ?? []);
    return drafts.sort((first, second) => second.savedAt - first.savedAt);
  }

  /** Reads a draft that is to be edited. */
  open(id: string): Draft | undefined {
    this.seen.set(id, storedValue(id));
    return this.peek(id);
  }

  /** Returns the draft's id. It is a new one if there was none, or if another tab has changed that draft. */
  save(oldId: string | undefined, project: Project): { id: string; isStored: boolean } {
    const isOurs = oldId !== undefined && storedValue(oldId) === (this.seen.get(oldId) ?? null);
    const id = isOurs ? oldId : crypto.getRandomValues(new Uint32Array(2)).join("-");
    const savedAt = Date.now();
    const files = new Map([...project.files].filter(([, content]) => content.length <= MAX_FILE_LENGTH));
    const write = (storage: Storage) => {
      const value = JSON.stringify({ version: VERSION, savedAt, project: toJson({ ...project, files }) });
      storage.setItem(PREFIX + id, value);
      this.seen.set(id, value);
      return files.size === project.files.size;
    };
    const isStored = files.has(project.main) && withStorage(write) === true;
    if (isStored) this.unstored.delete(id);
    else this.unstored.set(id, { id, savedAt, project });
    return { id, isStored };
  }

  delete(id: string): void {
    this.unstored.delete(id);
    withStorage((storage) => storage.removeItem(PREFIX + id));
  }

  /** A value that this release cannot read is left alone. */
  private peek(id: string): Draft | undefined {
    try {
      return this.unstored.get(id) ?? parse(id, storedValue(id) ?? "");
    } catch {
      return undefined;
    }
  }
}

function parse(id: string, value: string): Draft | undefined {
  const { version, savedAt, project } = record(JSON.parse(value));
  return version === VERSION ? { id, savedAt: Number(savedAt), project: fromJson(project) } : undefined;
}

function storedValue(id: string): string | null {
  return withStorage((storage) => storage.getItem(PREFIX + id)) ?? null;
}

/** `undefined` if the storage is full or switched off. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
