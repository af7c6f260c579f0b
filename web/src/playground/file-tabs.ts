import { button, make } from "../dom";
import { type Project, renamed } from "../project/project";
import { showNotice } from "./page";

export interface SourceActions {
  /** The latest project. */
  project(): Project;
  edit(project: Project): void;
  addFiles(): void;
}

/** A tab for each of the project's files, and what can be done to the selected one. */
export class FileTabs {
  private readonly strip = make("div", { class: "strip files", role: "group", "aria-label": "Files" });
  private readonly bar = make("div", { class: "file-bar" });
  readonly elements = [this.strip, this.bar];

  constructor(
    private readonly actions: SourceActions,
    private readonly select: (name: string) => void,
  ) {}

  show(selected: string): void {
    const { main, files } = this.actions.project();
    const hadFocus = this.elements.some((element) => element.contains(document.activeElement));
    const names = [...new Set([main, ...files.keys()])];
    const tabs = names.map((name) => button(name, () => this.select(name), { "aria-current": `${name === selected}` }));
    const add = button("Add", () => this.actions.addFiles(), { class: "action", title: "Add files to this program" });
    this.strip.replaceChildren(
      ...tabs,
      add,
      button("Rename", () => this.rename(selected), { class: "action" }),
    );
    if (hadFocus) tabs[names.indexOf(selected)]?.focus();
    this.bar.hidden = selected === main;
    this.bar.replaceChildren(
      make("span", {}, `The displays show ${main}.`),
      button("Run this file", () => this.change({ ...this.actions.project(), main: selected }, selected)),
      button("Remove", () => this.remove(selected)),
    );
  }

  private rename(old: string): void {
    const name = prompt("A new name for this file:", old)?.trim().slice(0, 200);
    if (!name || name === old) return;
    if (this.actions.project().files.has(name)) showNotice(`This program already has a file that is called ${name}.`);
    else this.change(renamed(this.actions.project(), old, name), name);
  }

  private remove(removed: string): void {
    if (!confirm(`Remove ${removed} from this program? This cannot be undone.`)) return;
    const project = this.actions.project();
    const files = new Map([...project.files].filter(([name]) => name !== removed));
    const isPlayed = project.options.input === removed;
    const others = Object.fromEntries(Object.entries(project.options).filter(([name]) => name !== "input"));
    this.change({ ...project, files, options: isPlayed ? others : project.options }, project.main);
  }

  private change(project: Project, selected: string): void {
    this.actions.edit(project);
    this.select(selected);
  }
}
