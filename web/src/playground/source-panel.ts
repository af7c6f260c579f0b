import { button, make, whenChanged } from "../dom";
import type { Check, Problem } from "../emulator/protocol";
import { type Content, type Project, withFiles } from "../project/project";
import type { Ask } from "./assist";
import { Editor } from "./editor";

export interface SourceActions {
  /** The latest project. */
  project(): Project;
  edit(project: Project): void;
  addFiles(): void;
}

/** The project's files, the editor, and the errors under it. */
export class SourcePanel {
  private readonly tabs = make("div", { class: "strip files", role: "group", "aria-label": "Files" });
  private readonly fileBar = make("div", { class: "file-bar" });
  private readonly placeholder = make("p", { class: "placeholder" });
  private readonly problems = make("div", { class: "problems", "aria-live": "polite" });
  private readonly editor: Editor;
  private shown = "";
  private checked: { problems: Problem[]; text: string } = { problems: [], text: "" };

  constructor(
    parent: HTMLElement,
    ask: Ask,
    private readonly actions: SourceActions,
  ) {
    this.editor = new Editor(ask, (name, text) => actions.edit(withFiles(actions.project(), [[name, text]])));
    parent.append(this.tabs, this.fileBar, this.editor.element, this.placeholder, this.problems);
  }

  /** The file that is in the editor. */
  get file(): [name: string, content: Content] {
    return [this.shown, this.actions.project().files.get(this.shown) ?? ""];
  }

  open({ main }: Project): void {
    this.editor.reset();
    this.checked = { problems: [], text: "" };
    this.problems.replaceChildren();
    this.show(main);
  }

  /** Follows a change that was not typed. */
  refresh(): void {
    const { main, files } = this.actions.project();
    this.show(files.has(this.shown) ? this.shown : main);
  }

  focus(): void {
    this.editor.focus();
  }

  showCheck({ problems, missing }: Check, { main, files }: Project): void {
    const content = files.get(main);
    const text = typeof content === "string" ? content : "";
    this.checked = { problems, text };
    if (this.shown === main) this.editor.underline(problems, text);
    const reports = problems.map((problem) => this.report(problem, main, text));
    const adding = missing.length > 0 ? [button("Add the missing file…", () => this.actions.addFiles())] : [];
    this.problems.replaceChildren(...adding, ...reports);
  }

  readonly markLine = whenChanged((line: number | null) => {
    this.editor.markLine(this.shown === this.actions.project().main ? line : null);
  });

  private report({ severity, report, range, fix }: Problem, main: string, text: string): HTMLElement {
    const inMain = (label: string, action: () => void) =>
      button(label, () => {
        this.show(main);
        action();
      });
    const buttons = [
      range && text !== "" && inMain("Go there", () => this.editor.select(range)),
      fix && inMain(`Change to ${fix.replacement}`, () => this.editor.replace(fix.range, fix.replacement, text)),
    ];
    const pre = make("pre", { tabindex: "0" }, report.trimEnd());
    return make("div", { class: `report ${severity}` }, pre, ...buttons.filter((each) => !!each));
  }

  private show(name: string): void {
    const project = this.actions.project();
    const content = project.files.get(name) ?? "";
    const isText = typeof content === "string";
    this.shown = name;
    this.editor.element.hidden = !isText;
    this.placeholder.hidden = isText;
    if (isText) {
      this.editor.show(name, content);
      this.editor.underline(
        name === project.main ? this.checked.problems : [],
        name === project.main ? this.checked.text : content,
      );
    } else {
      const size = content.length.toLocaleString("en");
      this.placeholder.textContent = `This file has ${size} bytes. It cannot be edited here, because it is not text or is over 2 MiB.`;
    }
    this.showTabs(project);
  }

  private showTabs(project: Project): void {
    const hadFocus = this.tabs.contains(document.activeElement) || this.fileBar.contains(document.activeElement);
    const names = [...new Set([project.main, ...project.files.keys()])];
    const tabs = names.map((name) => button(name, () => this.show(name), { "aria-current": `${name === this.shown}` }));
    const add = button("+", () => this.actions.addFiles(), { "aria-label": "Add files", title: "Add files" });
    this.tabs.replaceChildren(...tabs, add);
    if (hadFocus) tabs[names.indexOf(this.shown)]?.focus();

    const change = (changed: Project) => {
      this.actions.edit(changed);
      this.refresh();
    };
    const remove = () => {
      if (!confirm(`Remove ${this.shown} from this program?`)) return;
      const files = new Map([...this.actions.project().files].filter(([name]) => name !== this.shown));
      const { options } = project;
      change({ ...this.actions.project(), files, options: options.input === this.shown ? {} : options });
    };
    this.fileBar.hidden = this.shown === project.main;
    this.fileBar.replaceChildren(
      make("span", {}, `The displays show ${project.main}.`),
      button("Run this file", () => change({ ...this.actions.project(), main: this.shown })),
      button("Remove", remove),
    );
  }
}
