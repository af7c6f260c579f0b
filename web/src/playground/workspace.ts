import { messageOf } from "../dom";
import type { Catalogue, Settings } from "../emulator/protocol";
import { fromJson, toJson } from "../project/json";
import { fromLink, isLink, MAX_LINK_BYTES } from "../project/link";
import { exampleProject, type Project, projectOf } from "../project/project";
import { Drafts } from "./drafts";
import { showNotice } from "./page";

const SAVE_DELAY_MILLISECONDS = 250;
/** A larger project that has not been edited is gone after a reload. Its files are still on disk. */
const MAX_HISTORY_LENGTH = 1 << 20;
const FIRST_EXAMPLE = "demo";
const NOT_STORED =
  "This browser cannot keep all of this program, because its storage is full or off, or a file is over 1 MiB. " +
  "Press Save before you leave the page.";

/** What an entry of the browser's history holds. A reload keeps it. */
interface Entry {
  draft?: string;
  project?: object;
}

export interface WorkspaceListener {
  opened(project: Project): void;
  edited(project: Project): void;
}

/**
 * The project on show, and where it is kept. A link or an example is only read. The first edit makes it a new draft.
 * Each project has an entry in the browser's history, so Back returns to the one before.
 */
export class Workspace {
  readonly drafts = new Drafts();
  private current = projectOf("", "");
  private draftId: string | undefined;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;
  private hasWarned = false;
  /** Counts the projects that were asked for, so that a slow link does not replace a later choice. */
  private requests = 0;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly listener: WorkspaceListener,
  ) {
    addEventListener("popstate", () => void this.openAddress());
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      this.flush();
      if (!this.drafts.areAllStored) event.preventDefault();
    });
  }

  get project(): Project {
    return this.current;
  }

  get isDraft(): boolean {
    return this.draftId !== undefined;
  }

  /** Opens what the address names. Otherwise, or if that fails, it opens the latest draft or the first example. */
  async openAddress(): Promise<void> {
    const [request, { draft: id, project: json }] = [++this.requests, currentEntry()];
    this.flush(false);
    let [project, failure]: [Project?, string?] = [];
    const draft = id === undefined ? undefined : this.drafts.open(id);
    try {
      if (!draft) project = (await this.named(location.hash)) ?? (json && fromJson(json));
    } catch (error) {
      failure = messageOf(error);
    }
    if (request !== this.requests) return;
    const latest = project || draft ? draft : this.drafts.open(this.drafts.list()[0]?.id ?? "");
    this.show(project ?? latest?.project ?? this.example(FIRST_EXAMPLE), latest?.id);
    if (failure === undefined) this.remember(location.hash);
    showNotice(failure);
  }

  openExample(name: string): void {
    this.navigate(this.example(name), {}, `#example=${name}`);
  }

  openDraft(id: string): void {
    this.flush();
    const draft = this.drafts.open(id);
    if (draft) this.navigate(draft.project, { draft: id }, "");
  }

  /** Opens a project that has no address. Like an example, it becomes a draft only when it is edited. */
  openNew(project: Project): void {
    const length = [...project.files.values()].reduce((sum, content) => sum + content.length, 0);
    this.navigate(project, length <= MAX_HISTORY_LENGTH ? { project: toJson(project) } : {}, "");
  }

  edit(project: Project): void {
    this.current = project;
    this.saveSoon();
    // Once the page is being reloaded, it is too late to take a link or an example out of the address.
    if (this.draftId === undefined) this.flush();
    this.listener.edited(project);
  }

  /** To move a control does not make a draft. */
  setSettings(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.current.settings)) return;
    this.current = { ...this.current, settings };
    if (this.draftId !== undefined) this.saveSoon();
  }

  /** Puts a link to the project in the address bar, until the next edit. */
  showLink(hash: string): void {
    this.flush();
    this.remember(hash);
  }

  /** Stores what has been typed. `isEntryOurs` is false if the browser has gone to another entry of its history. */
  flush(isEntryOurs = true): void {
    if (this.saveTimer === undefined) return;
    clearTimeout(this.saveTimer);
    const { id, isStored } = this.drafts.save(this.draftId, this.current);
    [this.draftId, this.saveTimer] = [id, undefined];
    if (isEntryOurs) this.remember("");
    if (!isStored && !this.hasWarned) showNotice(NOT_STORED);
    this.hasWarned = !isStored;
  }

  private saveSoon(): void {
    this.saveTimer ??= setTimeout(() => this.flush(), SAVE_DELAY_MILLISECONDS);
  }

  private async named(hash: string): Promise<Project | undefined> {
    if (isLink(hash)) return fromLink(hash, MAX_LINK_BYTES);
    if (hash.startsWith("#example=")) return this.example(hash.slice("#example=".length));
    if (hash.length > 1) throw new Error("This link is damaged: the part after its # is not a randscan program.");
    return undefined;
  }

  private example(name: string): Project {
    const example = this.catalogue.examples.find((each) => each.name === name);
    if (!example) throw new Error("This link names an example that does not exist. See the Examples tab.");
    return exampleProject(example);
  }

  private navigate(project: Project, entry: Entry, hash: string): void {
    this.flush();
    this.requests++;
    history.pushState(entry, "", address(hash));
    showNotice();
    this.show(project, entry.draft);
  }

  private show(project: Project, id: string | undefined): void {
    [this.current, this.draftId, this.hasWarned] = [project, id, false];
    this.listener.opened(project);
  }

  private remember(hash: string): void {
    // Browsers limit how often the history may change.
    if (currentEntry().draft === this.draftId && location.hash === hash) return;
    history.replaceState({ draft: this.draftId }, "", address(hash));
  }
}

function currentEntry(): Entry {
  return (history.state as Entry | null) ?? {};
}

export function address(hash: string): string {
  return location.origin + location.pathname + location.search + hash;
}
