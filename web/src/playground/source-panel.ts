import { button, make, whenChanged } from "../dom";
import type { Check, Problem } from "../emulator/protocol";
import { type Content, type Project, withFiles } from "../project/project";
import type { Ask } from "./assist";
import { Editor } from "./editor";
import { FileTabs, type SourceActions } from "./file-tabs";

/** As in the emulator, which decides what can be edited. */
const MAX_EDITED_BYTES = 2 << 20;

/** The project's files, the editor, and the errors under it. */
export class SourcePanel {
  private readonly tabs: FileTabs;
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
    this.tabs = new FileTabs(actions, (name) => this.show(name));
    parent.append(...this.tabs.elements, this.editor.element, this.placeholder, this.problems);
  }

  /** The file that is in the editor. */
  get file(): [name: string, content: Content] {
    return [this.shown, this.actions.project().files.get(this.shown) ?? ""];
  }

  open({ main }: Project): void {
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

  private report({ severity, message, report, range, fix }: Problem, main: string, text: string): HTMLElement {
    const inMain = (label: string, action: () => void) =>
      button(label, () => {
        this.show(main);
        action();
      });
    const buttons = [
      range && text !== "" && inMain("Show the place", () => this.editor.select(range)),
      fix && inMain(`Change to ${fix.replacement}`, () => this.editor.replace(fix.range, fix.replacement, text)),
    ];
    const pre = make("pre", { tabindex: "0" }, report.trimEnd());
    return make(
      "div",
      { class: `report ${severity}` },
      pre,
      make("p", { class: "brief" }, message),
      ...buttons.filter((each) => !!each),
    );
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
      const reason = content.length > MAX_EDITED_BYTES ? "it is larger than 2 MiB" : "it is not plain text";
      this.placeholder.textContent = `This file cannot be edited here, because ${reason}.`;
    }
    this.tabs.show(name);
  }
}
