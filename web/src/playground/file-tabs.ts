import { button, make } from "../dom";
import { type Project, renamed, withOption } from "../project/project";
import { showNotice } from "./page";
import type { Workspace } from "./workspace";

/** A tab for each of the project's files, and what can be done to the selected one. */
export class FileTabs {
  private readonly strip = make("div", { class: "strip files", role: "group", "aria-label": "Files" });
  private readonly bar = make("div", { class: "file-bar" });
  readonly elements = [this.strip, this.bar];
  private signature = "";

  constructor(
    private readonly workspace: Workspace,
    private readonly addFiles: () => void,
    private readonly select: (name: string) => void,
  ) {}

  show(selected: string): void {
    const { main, files } = this.workspace.project;
    const signature = JSON.stringify([selected, main, ...files.keys()]);
    if (signature === this.signature) return;
    this.signature = signature;
    const hadFocus = this.elements.some((element) => element.contains(document.activeElement));
    const names = [...new Set([main, ...files.keys()])];
    const tabs = names.map((name) => button(name, () => this.select(name), { "aria-current": `${name === selected}` }));
    const add = button("Add", () => this.addFiles(), { class: "action", title: "Add files to this program" });
    this.strip.replaceChildren(
      ...tabs,
      add,
      button("Rename", () => this.rename(selected), { class: "action" }),
    );
    if (hadFocus) tabs[names.indexOf(selected)]?.focus();
    this.bar.hidden = selected === main;
    this.bar.replaceChildren(
      make("span", {}, `The displays show ${main}.`),
      button("Run this file", () => this.change({ ...this.workspace.project, main: selected }, selected)),
      button("Remove", () => this.remove(selected)),
    );
  }

  private rename(old: string): void {
    const name = prompt("A new name for this file:", old)?.trim().replaceAll("\\", "/").slice(0, 200);
    if (!name || name === old) return;
    if (this.workspace.project.files.has(name)) showNotice(`This program already has a file that is called ${name}.`);
    else this.change(renamed(this.workspace.project, old, name), name);
  }

  private remove(removed: string): void {
    if (!confirm(`Remove ${removed} from this program? This cannot be undone.`)) return;
    const project = this.workspace.project;
    const files = new Map([...project.files].filter(([name]) => name !== removed));
    const rest = project.options.input === removed ? withOption(project, "input", undefined) : project;
    this.change({ ...rest, files }, project.main);
  }

  private change(project: Project, selected: string): void {
    this.workspace.edit(project);
    this.select(selected);
  }
}
