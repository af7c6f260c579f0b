import { ignore } from "../emulator/client";
import { type Project, withFiles } from "../project/project";
import { Database, type Draft, type Summary } from "./database";
import { draftsOfFormat1, removeFromFormat1 } from "./format-1";
import { newId, recall, remember } from "./session";

const RETRY_MILLISECONDS = 5000;
/** The values of `KEEP` may change in every frame, and the database is not written more often than this for them. */
const DELAY_MILLISECONDS = 250;
const OWN_DRAFTS = "own-drafts";
const LATEST_KEPT = "latest-kept";

/** The file of a draft's kept values. */
interface Kept extends Pick<Draft, "id" | "savedAt"> {
  name: string;
  text: string;
}

/** The user's programs. Only the tab that started a draft changes its files, so no tab can overwrite another's work. */
export class Drafts {
  /** Called with the drafts that could not be stored, whenever they may have changed. */
  onUnkept: (drafts: Draft[]) => void = ignore;
  private readonly own = new Set<string>();
  /** The latest state of each draft that the database may not have. */
  private readonly pending = new Map<string, Draft>();
  /** The drafts that wait to be written, because only their kept values have changed. */
  private readonly delayed = new Map<string, Draft>();
  private latestKept: Kept | undefined;
  private readonly failed = new Set<string>();
  /** The drafts of format 1 that could not be moved. They are safe where they are. */
  private readonly unmoved = new Map<string, Draft>();
  /** The latest draft that was given to the database. */
  private written: Draft | undefined;
  private hasAskedToPersist = false;

  private constructor(private database: Database | undefined) {
    // The list is stored only while the page is away, so a duplicate of this tab does not inherit it.
    const takeOver = () => {
      for (const id of (recall(OWN_DRAFTS) as string[] | null) ?? []) this.own.add(id);
      remember(OWN_DRAFTS, []);
    };
    takeOver();
    addEventListener("pageshow", takeOver);
    addEventListener("pagehide", () => {
      remember(OWN_DRAFTS, [...this.own]);
      // The browser may drop a write to the database that starts now, but the tab's own storage is written at once.
      if (this.latestKept) remember(LATEST_KEPT, this.latestKept);
      this.storeDelayed();
    });
    addEventListener("beforeunload", (event) => {
      if (this.pending.size > 0) event.preventDefault();
    });
    setInterval(() => void this.retry(), RETRY_MILLISECONDS);
  }

  static async open(): Promise<Drafts> {
    const drafts = new Drafts(await Database.open().catch(() => undefined));
    for (const draft of draftsOfFormat1()) await drafts.move(draft).catch(() => drafts.unmoved.set(draft.id, draft));
    await drafts.recoverKept();
    return drafts;
  }

  /** The latest first. */
  async list(): Promise<Summary[]> {
    const stored = (await this.database?.list().catch(ignore)) ?? [];
    const held = [...this.unmoved.values(), ...this.pending.values()];
    const all: Summary[] = [...stored, ...held.map(({ project, ...rest }) => ({ ...rest, main: project.main }))];
    const latest = new Map(all.map((summary) => [summary.id, summary]));
    return [...latest.values()].sort((first, second) => second.savedAt - first.savedAt);
  }

  async read(id: string): Promise<Draft | undefined> {
    const held = this.delayed.get(id) ?? this.pending.get(id) ?? this.unmoved.get(id);
    return held ?? (await this.database?.read(id).catch(() => undefined));
  }

  /** Keeps the project as the next state of `before`, or as a new draft if that is not this tab's own. */
  save(before: Draft | undefined, project: Project, lastEdit = before?.lastEdit): Draft {
    const savedAt = Date.now();
    const { id, startedAt } = before && this.own.has(before.id) ? before : { id: newId(), startedAt: savedAt };
    const draft = { id, startedAt, savedAt, lastEdit, project };
    this.own.add(id);
    this.store(draft);
    this.askToPersist();
    return draft;
  }

  /** Like `save`, for a project in which only the file of kept values is new. It has this name and this text. */
  saveKept(before: Draft | undefined, project: Project, name: string, text: string): Draft {
    let draft: Draft;
    if (before && this.own.has(before.id)) {
      draft = { ...before, savedAt: Date.now(), project };
      if (this.delayed.size === 0) setTimeout(() => this.storeDelayed(), DELAY_MILLISECONDS);
      this.delayed.set(draft.id, draft);
    } else {
      draft = this.save(before, project);
    }
    this.latestKept = { id: draft.id, savedAt: draft.savedAt, name, text };
    return draft;
  }

  /** Keeps the options and the settings. It never makes a draft newer, and never brings one back. */
  saveChoices(draft: Draft): void {
    if (this.delayed.has(draft.id)) this.delayed.set(draft.id, draft);
    else if (this.failed.has(draft.id)) this.pending.set(draft.id, draft);
    // The tab remembers them too.
    else this.database?.writeChoices(draft).catch(ignore);
  }

  async delete(id: string): Promise<void> {
    this.own.delete(id);
    this.delayed.delete(id);
    this.pending.delete(id);
    this.failed.delete(id);
    if (this.unmoved.delete(id)) removeFromFormat1(id);
    this.report();
    await this.database?.delete(id);
    await this.retry();
  }

  private store(draft: Draft): void {
    this.delayed.delete(draft.id);
    this.pending.set(draft.id, draft);
    void this.write(draft);
  }

  private storeDelayed(): void {
    for (const draft of [...this.delayed.values()]) this.store(draft);
  }

  /** Takes up the values that this tab showed before a reload, if the database did not get them. */
  private async recoverKept(): Promise<void> {
    const kept = recall(LATEST_KEPT) as Kept | null;
    if (!kept) return;
    const { id, savedAt, name, text } = kept;
    const draft = await this.read(id);
    remember(LATEST_KEPT, null);
    if (!draft || !this.own.has(id) || draft.savedAt > savedAt || draft.project.files.get(name) === text) return;
    this.saveKept(draft, withFiles(draft.project, [[name, text]]), name, text);
  }

  private async write(draft: Draft): Promise<void> {
    const { id } = draft;
    const stored = this.written?.id === id && !this.failed.has(id) ? this.written.project.files : undefined;
    this.written = draft;
    const isWhole = await this.database?.write(draft, stored).catch(() => undefined);
    const latest = this.pending.get(id);
    if (!latest) return;
    if (isWhole === undefined) {
      this.failed.add(id);
    } else if (!isWhole) {
      // Another tab has deleted the files that were left out.
      this.written = undefined;
      return this.write(latest);
    } else {
      if (!stored) this.failed.delete(id);
      if (latest === draft && !this.failed.has(id)) this.pending.delete(id);
      else if (latest.savedAt === draft.savedAt && latest !== this.written) return this.write(latest);
    }
    this.report();
  }

  private async retry(): Promise<void> {
    if (this.failed.size === 0) return;
    // A browser may close the connection of a tab that is in the background.
    this.database = await Database.open().catch(() => this.database);
    await Promise.all(this.unkept.map((draft) => this.write(draft)));
  }

  private get unkept(): Draft[] {
    return [...this.failed].flatMap((id) => this.pending.get(id) ?? []);
  }

  private report(): void {
    this.onUnkept(this.unkept);
  }

  private async move(draft: Draft): Promise<void> {
    if (!(await this.database?.write(draft))) throw new Error("the database did not take it");
    removeFromFormat1(draft.id);
  }

  /** Otherwise the browser may clear the storage when the disk is short of space. */
  private askToPersist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    // A page on plain HTTP cannot ask, and nor can some builds of WebKit.
    (navigator as { storage?: Partial<StorageManager> }).storage?.persist?.().catch(ignore);
  }
}
