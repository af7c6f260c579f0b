import { DisplayView } from "../display/view";
import { Emulator } from "../emulator/client";
import type { Catalogue, Check } from "../emulator/protocol";
import { type Project, projectOf } from "../project/project";
import type { Ask } from "./assist";
import { compareTab } from "./compare";
import { prepareOpenDialog, prepareSaveDialog, prepareShareDialog } from "./dialogs";
import { galleryTab } from "./gallery";
import * as opening from "./opening";
import { attempt, byId, closeDialogs, onClick, showNotice } from "./page";
import { SourcePanel } from "./source-panel";
import { type Tab, Tabs } from "./tabs";
import { traceTab } from "./trace";
import { Workspace } from "./workspace";

/** The picture follows after this pause in the typing, so that half a word is not an error. */
const TYPING_PAUSE_MILLISECONDS = 150;
const KEPT = "What you typed before is under Open, in My programs.";
const NEW_PROGRAM = `# The screen is 1024 by 1024, and (0, 0) is at the bottom left.
RASTER 48 48
MOVE 100 100
LINE 900 500
CIRCLE 512 512 300
`;

/** Joins the editor, the display and the tabs to the workspace. */
export class Playground {
  readonly workspace: Workspace;
  private readonly view: DisplayView;
  private readonly source: SourcePanel;
  private readonly tabs: Tabs;
  private readonly comparison: Tab;
  /** It answers the editor, so that a slow program does not hold up the colours. */
  private readonly assistant = new Emulator();
  private editTimer: ReturnType<typeof setTimeout> | undefined;
  private missing: string[] = [];
  /** The files that were chosen without their folders. */
  private loose = new Set<string>();

  constructor(
    private readonly catalogue: Catalogue,
    emulator: Emulator,
  ) {
    const workspace = new Workspace(catalogue, {
      opened: (project) => this.open(project),
      edited: ({ main }) => {
        document.title = titleFor(main);
        clearTimeout(this.editTimer);
        this.editTimer = setTimeout(() => this.view.edit(workspace.project), TYPING_PAUSE_MILLISECONDS);
      },
    });
    this.workspace = workspace;
    this.view = new DisplayView(catalogue, emulator, {
      check: (check, project) => this.check(check, project),
      state: ({ line }, settings) => {
        this.source.markLine(line);
        if (settings) workspace.setSettings(settings);
      },
    });
    const ask: Ask = async (type, question) => {
      if (type !== "tokens") this.assistant.setFiles(workspace.project);
      // Help is a convenience, and the display reports whatever is wrong with the program.
      return this.assistant.ask(type, question).catch(() => undefined);
    };
    this.source = new SourcePanel(byId("source", HTMLElement), ask, {
      project: () => workspace.project,
      edit: (project) => workspace.edit(project),
      addFiles: () => void attempt(() => this.receive(opening.chooseFiles(), true)),
    });
    this.comparison = compareTab(this.view.emulator);
    this.tabs = new Tabs(byId("output", HTMLElement), [
      { label: "Display", content: this.view.element },
      galleryTab(catalogue.examples, (name) => {
        workspace.openExample(name);
        this.showDisplay();
        this.view.focus();
      }),
      traceTab(catalogue.topics, () => workspace.project),
      this.comparison,
    ]);
    this.prepareActions();
  }

  private prepareActions(): void {
    prepareOpenDialog(this.workspace, () => this.showDisplay());
    prepareSaveDialog(this.workspace, this.view, this.source);
    prepareShareDialog(this.workspace);
    onClick("new", () => {
      const taken = new Set(this.workspace.drafts.list().map(({ project }) => project.main));
      let number = 1;
      while (taken.has(`drawing-${number}.df`)) number++;
      this.workspace.openNew(projectOf(`drawing-${number}.df`, NEW_PROGRAM));
      this.showDisplay();
      this.source.focus();
    });
    onClick("choose", () => this.receive(opening.chooseFiles(), false));
    opening.listenToDrops((files) => void attempt(() => this.receive(files, false)));
  }

  private showDisplay(): void {
    this.tabs.select(0);
    this.view.element.scrollIntoView();
  }

  private open(project: Project): void {
    clearTimeout(this.editTimer);
    [this.missing, this.loose] = [[], new Set()];
    document.title = titleFor(project.main);
    this.source.open(project);
    this.view.open(project);
  }

  private check(check: Check, project: Project): void {
    this.missing = check.missing;
    const placed = opening.withMissingPlaced(this.workspace.project, check.missing, this.loose);
    if (placed) {
      this.workspace.edit(placed);
      this.source.refresh();
      return;
    }
    this.source.showCheck(check, project);
    if (this.tabs.current === this.comparison) this.comparison.shown?.();
  }

  private async receive(chosen: Promise<opening.Chosen>, isAddition: boolean): Promise<void> {
    const files = await opening.readFiles(await chosen, this.assistant, this.catalogue.maxFileBytes);
    const { project } = this.workspace;
    closeDialogs();
    const names = files.map(([name]) => name).join(", ");
    if (!isAddition && !opening.areAdditions(files, this.missing)) {
      const isSameName = files.some(([name]) => name === project.main) && this.workspace.isDraft;
      this.workspace.openNew(opening.newProject(files));
      if (isSameName) showNotice(`Opened ${names}. ${KEPT}`);
    } else if (files.some(([name]) => project.files.has(name))) {
      // The file that is replaced may have been typed, so this starts another draft.
      const wasDraft = this.workspace.isDraft;
      this.workspace.openNew(opening.withAdditions(project, files));
      showNotice(`Replaced ${names}. ${wasDraft ? KEPT : ""}`);
    } else {
      this.workspace.edit(opening.withAdditions(project, files));
      this.source.refresh();
      if (this.missing.length === 0) showNotice(`Added ${names} to the files that ${project.main} can read.`);
    }
    for (const [name] of files) this.loose.add(name);
    this.showDisplay();
  }
}

function titleFor(name: string): string {
  return `${name} – randscan`;
}
