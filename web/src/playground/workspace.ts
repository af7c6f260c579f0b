import { messageOf } from "../dom";
import type { Catalogue, Check, Settings } from "../emulator/protocol";
import { fromJson, toJson } from "../project/json";
import { exampleNamed, fromLink, isLink, MAX_LINK_BYTES, type Shared } from "../project/link";
import { exampleProject, type Project, projectOf, withFiles, withOption } from "../project/project";
import type { Draft } from "./database";
import { currentCheck, type Desk, withExercise } from "./desk";
import type { Drafts } from "./drafts";
import { showNotice } from "./page";
import { type Origin, Visit } from "./visit";

const FIRST_EXAMPLE = "demo";
const FIRST_TAB = "display";

/**
 * The one owner of the desk. A link or an example is only read, and the first edit makes it a draft.
 * Each project has an entry in the browser's history, so Back returns to the one before.
 */
export class Workspace {
  private current: Desk = {
    project: projectOf("", ""),
    openCount: 0,
    keptCount: 0,
    tab: FIRST_TAB,
    homework: { topic: "", exercises: [], answer: "" },
    answerFiles: [],
  };
  private draft: Draft | undefined;
  /** There is none while the address is being opened. */
  private visit: Visit | undefined;
  /** Counts the projects that were asked for, so that a slow one does not replace a later choice. */
  private requests = 0;

  constructor(
    private readonly catalogue: Catalogue,
    readonly drafts: Drafts,
    private readonly changed: (desk: Desk, before: Desk) => void,
  ) {
    addEventListener("popstate", () => void this.openAddress());
  }

  get desk(): Desk {
    return this.current;
  }

  get project(): Project {
    return this.current.project;
  }

  get draftId(): string | undefined {
    return this.draft?.id;
  }

  /** Opens what the address names. Otherwise, or if that fails, it opens the latest draft or the first example. */
  async openAddress(): Promise<void> {
    const request = ++this.requests;
    const visit = Visit.current();
    const { origin } = visit;
    this.visit = undefined;
    let shared: Shared = {};
    let failure: string | undefined;
    let draft = origin.draft === undefined ? undefined : await this.drafts.read(origin.draft);
    try {
      if (!draft) shared = origin.project ? { project: fromJson(origin.project) } : await this.named(location.hash);
    } catch (error) {
      failure = messageOf(error);
    }
    const isAsLeft = draft !== undefined || shared.project !== undefined || origin.draft === undefined;
    if (!shared.project) draft ??= await this.drafts.read((await this.drafts.list())[0]?.id ?? "");
    if (request !== this.requests) return;

    let project = shared.project ?? draft?.project ?? this.example(FIRST_EXAMPLE);
    const { choices } = visit;
    if (choices && isAsLeft) {
      const { options, settings } = choices;
      project = withOption({ ...project, options, settings }, "input", project.options.input);
    }
    const { homework } = this.current;
    const linked = shared.exercise ? { ...withExercise(homework, shared.exercise), answer: "" } : homework;
    if (draft && location.hash === "") visit.pointTo(draft.id);
    const tab = choices?.tab ?? shared.tab ?? FIRST_TAB;
    this.show(visit, draft, { project, tab, homework: choices?.homework ?? linked, answerFiles: [] });
    showNotice(failure);
  }

  openExample(name: string): void {
    this.navigate(this.example(name), undefined, {}, `#example=${name}`);
  }

  async openDraft(id: string): Promise<void> {
    const draft = await this.drafts.read(id);
    if (!draft) throw new Error("That program has been deleted, in another tab.");
    this.navigate(draft.project, draft, { draft: id });
  }

  /** Like an example, it becomes a draft only when it is edited. */
  openNew(project: Project): void {
    this.navigate(project, undefined, { project: toJson(project) });
  }

  /** Opens the project as a new draft. */
  openAndKeep(project: Project): void {
    const draft = this.drafts.save(undefined, project);
    this.navigate(project, draft, { draft: draft.id });
  }

  edit(project: Project, place?: Draft["lastEdit"]): void {
    this.draft = this.drafts.save(this.draft, project, place);
    this.visit?.pointTo(this.draft.id);
    this.update({ project });
  }

  /** Stores the file of the program's kept values. */
  keep(name: string, text: string): void {
    const project = withFiles(this.project, [[name, text]]);
    const check = currentCheck(this.current);
    this.draft = this.drafts.saveKept(this.draft, project, name, text);
    this.visit?.pointTo(this.draft.id);
    this.update({ project, keptCount: this.current.keptCount + 1, ...(check && { checked: { check, project } }) });
  }

  setSettings(settings: Settings): void {
    if (JSON.stringify(settings) !== JSON.stringify(this.project.settings)) this.choose({ ...this.project, settings });
  }

  setOption(name: string, value: string | undefined): void {
    this.choose(withOption(this.project, name, value));
  }

  setCheck(check: Check, project: Project): void {
    this.update({ checked: { check, project } });
  }

  set(change: Partial<Pick<Desk, "tab" | "homework" | "answerFiles">>): void {
    this.update(change);
  }

  /** To move a control is no edit, and makes no draft. */
  private choose(project: Project): void {
    if (this.draft) {
      this.draft = { ...this.draft, project };
      this.drafts.saveChoices(this.draft);
    }
    this.update({ project });
  }

  private update(change: Partial<Desk>): void {
    const before = this.current;
    this.current = { ...before, ...change };
    this.visit?.keep(this.current);
    this.changed(this.current, before);
  }

  private async named(hash: string): Promise<Shared> {
    if (isLink(hash)) return fromLink(hash, MAX_LINK_BYTES);
    const name = exampleNamed(hash);
    if (name !== undefined) return { project: this.example(name) };
    if (hash.length > 1) throw new Error("This link is damaged: the part after its # is not a randscan program.");
    return {};
  }

  private example(name: string): Project {
    const example = this.catalogue.examples.find((each) => each.name === name);
    if (!example) throw new Error("This link names an example that does not exist. See the Examples tab.");
    return exampleProject(example);
  }

  private navigate(project: Project, draft: Draft | undefined, origin: Origin, hash = ""): void {
    this.requests++;
    showNotice();
    this.show(Visit.push(origin, hash), draft, { project, tab: FIRST_TAB });
  }

  private show(visit: Visit, draft: Draft | undefined, change: Partial<Desk>): void {
    this.visit = visit;
    this.draft = draft;
    this.update({ ...change, checked: undefined, openCount: this.current.openCount + 1 });
  }
}
