import { button, make, whenChanged } from "../dom";
import type { Catalogue, Check, Problem, SourceLine, State } from "../emulator/protocol";
import { type Content, renamed, withFiles } from "../project/project";
import { mebibytes } from "../project/stream";
import type { Ask } from "./assist";
import { currentCheck, type Desk } from "./desk";
import { Editor } from "./editor";
import { FileTabs } from "./file-tabs";
import { namesakes } from "./opening";
import { attempt } from "./page";
import type { Texts } from "./texts";
import type { Workspace } from "./workspace";

const MAX_REMEMBERED_LENGTH = 200;

/** The project's files, the editor, and the errors under it. */
export class SourcePanel {
  private readonly tabs: FileTabs;
  private readonly placeholder = make("p", { class: "placeholder", hidden: "" });
  private readonly problems = make("div", { class: "problems", "aria-live": "polite" });
  private readonly editor: Editor;
  private selected = "";
  /** What the editor holds, and what that was before it was typed in. */
  private shown: { name: string; content: Content; original: Content } | undefined;
  private listed: Check | undefined;
  private drawn: SourceLine[] = [];

  constructor(
    parent: HTMLElement,
    private readonly catalogue: Catalogue,
    private readonly workspace: Workspace,
    private readonly texts: Texts,
    ask: Ask,
    /** With a name, it asks for one file, which gets that name. */
    private readonly addFiles: (name?: string) => void,
    selectLine: (file: string, line: number) => void,
  ) {
    this.editor = new Editor(
      ask,
      (text, line) => this.typed(text, line),
      (line) => selectLine(this.selected, line),
    );
    this.tabs = new FileTabs(
      workspace,
      () => addFiles(),
      (name) => this.select(name),
    );
    parent.append(...this.tabs.elements, this.editor.element, this.placeholder, this.problems);
  }

  /** The file that is in the editor. */
  get file(): [name: string, content: Content] {
    return [this.selected, this.workspace.project.files.get(this.selected) ?? ""];
  }

  focus(): void {
    this.editor.focus();
  }

  show(desk: Desk, isOpened = false): void {
    const { main, files } = desk.project;
    if (isOpened || !files.has(this.selected)) this.selected = main;
    this.tabs.show(this.selected);
    const isOtherText = this.showFile(...this.file);
    const check = currentCheck(desk);
    // Until the next check, the old reports stay, so that they do not flash at every key. Their places are out of date.
    this.problems.inert = check === undefined;
    if (check && (check !== this.listed || isOtherText)) this.underline(check);
    if (check ? check !== this.listed : isOpened) this.list(check);
  }

  /** Follows the display. Merely pointing at a stroke moves nothing. */
  follow({ drawn, isPointed, selected }: State): void {
    this.showDrawn({ drawn, isPointed });
    this.showSelected(selected);
  }

  private readonly showDrawn = whenChanged(({ drawn, isPointed }: Pick<State, "drawn" | "isPointed">) => {
    this.drawn = drawn;
    this.editor.markLine(this.drawnLine);
    if (!isPointed) this.editor.scrollToLine(this.drawnLine);
  });

  private readonly showSelected = whenChanged((lines: SourceLine[]) => {
    const place = lines.find(({ file }) => this.workspace.project.files.has(file));
    if (place) this.inFile(place.file, () => this.editor.selectLine(place.line));
  });

  private get drawnLine(): number | undefined {
    return this.drawn.find(({ file }) => file === this.selected)?.line;
  }

  private select(name: string): void {
    this.selected = name;
    this.show(this.workspace.desk);
  }

  private inFile(name: string, action: () => void): void {
    void attempt(async () => {
      await this.texts.read(name, this.workspace.project.files.get(name) ?? "");
      this.select(name);
      action();
    });
  }

  /** Returns whether the editor has been given another text. */
  private showFile(name: string, content: Content): boolean {
    if (this.shown?.name === name && this.shown.content === content) return false;
    const text = this.texts.known(content);
    this.editor.element.hidden = typeof text !== "string";
    this.placeholder.hidden = text !== null;
    this.shown = text === undefined ? undefined : { name, content, original: content };
    if (text === undefined) {
      void attempt(() => this.texts.read(name, content).then(() => this.show(this.workspace.desk)));
    } else if (text === null) {
      const { maxEditedBytes } = this.catalogue;
      const reason = content.length > maxEditedBytes ? `larger than ${mebibytes(maxEditedBytes)}` : "not plain text";
      this.placeholder.textContent = `This file cannot be edited here, because it is ${reason}.`;
    } else {
      this.editor.show(name, text);
      this.editor.markLine(this.drawnLine);
    }
    return typeof text === "string";
  }

  private typed(text: string, line: { number: number; text: string }): void {
    if (!this.shown) return;
    const { name, original } = this.shown;
    const content = this.texts.edited(original, text);
    this.shown = { name, content, original };
    const place = { file: name, line: line.number, text: line.text.trim().slice(0, MAX_REMEMBERED_LENGTH) };
    this.workspace.edit(withFiles(this.workspace.project, [[name, content]]), place);
  }

  private underline({ problems }: Check): void {
    const here = ({ places, severity, message }: Problem) =>
      places.filter(({ file }) => file === this.selected).map(({ range }) => ({ range, severity, message }));
    this.editor.underline(problems.flatMap(here));
  }

  private list(check: Check | undefined): void {
    this.listed = check;
    const offers = check?.missing.flatMap((name) => this.offersFor(name)) ?? [];
    this.problems.replaceChildren(...offers, ...(check?.problems.map((problem) => this.report(problem)) ?? []));
  }

  private offersFor(missing: string): HTMLElement[] {
    const { workspace } = this;
    const others = [...workspace.project.files.keys()].filter((name) => name !== workspace.project.main);
    const rename = (name: string) =>
      button(`Rename ${name} to ${missing}`, () => workspace.edit(renamed(workspace.project, name, missing)));
    return [button(`Add ${missing}…`, () => this.addFiles(missing)), ...namesakes(missing, others).map(rename)];
  }

  private report({ severity, message, report, places: [place], fix }: Problem): HTMLElement {
    const element = make(
      "div",
      { class: `report ${severity}` },
      make("pre", { tabindex: "0" }, report.trimEnd()),
      make("p", { class: "brief" }, message),
    );
    if (!place) return element;
    const offer = (label: string, action: () => void) =>
      element.append(button(label, () => this.inFile(place.file, action)));
    offer("Show the place", () => this.editor.select(place.range));
    if (fix) offer(`Change to ${fix.replacement}`, () => this.editor.replace(fix.range, fix.replacement));
    return element;
  }
}
