import { DisplayView } from "../display/view";
import { Emulator } from "../emulator/client";
import type { Catalogue } from "../emulator/protocol";
import { isSameRun, projectOf } from "../project/project";
import type { Ask } from "./assist";
import { type Chosen, chooseFiles, listenToDrops, type Read, readFiles } from "./choosing";
import { compareTab } from "./compare";
import type { Desk } from "./desk";
import type { Drafts } from "./drafts";
import { galleryTab } from "./gallery";
import { prepareOpenDialog, showUnkept } from "./open-dialog";
import { areAdditions, isRunnable, newProject, placed, withAdditions } from "./opening";
import { attempt, byId, closeDialogs, onClick, showNotice } from "./page";
import { prepareSaveDialog } from "./save-dialog";
import { prepareShareDialog } from "./share-dialog";
import { SourcePanel } from "./source-panel";
import { Tabs } from "./tabs";
import { Texts } from "./texts";
import { TraceTab } from "./trace";
import { Workspace } from "./workspace";

/** The picture follows after this pause in the typing, so that half a word is not an error. */
const TYPING_PAUSE_MILLISECONDS = 150;
const NEW_PROGRAM = `# The screen is 1024 by 1024, and (0, 0) is at the bottom left.
RASTER 48 48
MOVE 100 100
LINE 900 500
CIRCLE 512 512 300
`;

/** Shows the workspace's desk in the editor, the display and the tabs, and passes the user's actions back to it. */
export class Playground {
  readonly workspace: Workspace;
  private readonly view: DisplayView;
  private readonly source: SourcePanel;
  private readonly tabs: Tabs;
  private readonly trace: TraceTab;
  /** It answers the editor, so that a slow program does not hold up the colours. */
  private readonly assistant = new Emulator();
  private readonly texts = new Texts(this.assistant);
  private editTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    emulator: Emulator,
    drafts: Drafts,
  ) {
    const workspace = new Workspace(catalogue, drafts, (desk, before) => this.show(desk, before));
    this.workspace = workspace;
    drafts.onUnkept = showUnkept;
    this.view = new DisplayView(catalogue, emulator, "playground", {
      check: (check, project) => workspace.setCheck(check, project),
      state: (state, settings) => {
        this.source.follow(state);
        workspace.setSettings(settings);
      },
      kept: (name, text) => workspace.keep(name, text),
      changeOption: (name, value) => workspace.setOption(name, value),
    });
    const ask: Ask = async (type, question) => {
      if (type !== "tokens") this.assistant.setFiles(workspace.project);
      // Help is a convenience, and the display reports whatever is wrong with the program.
      return this.assistant.ask(type, question).catch(() => undefined);
    };
    const addFiles = (name?: string) => void attempt(() => this.chooseAdditions(name));
    const selectLine = (file: string, line: number) => this.view.selectLine(file, line);
    this.source = new SourcePanel(
      byId("source", HTMLElement),
      catalogue,
      workspace,
      this.texts,
      ask,
      addFiles,
      selectLine,
    );
    this.trace = new TraceTab(catalogue.topics, workspace, () => void attempt(() => this.mark(chooseFiles())));
    const gallery = galleryTab(catalogue.examples, (name) => {
      workspace.openExample(name);
      this.view.focus();
    });
    const tabs = [
      { name: "display", label: "Display", content: this.view.element },
      gallery,
      this.trace,
      compareTab(this.view),
    ];
    this.tabs = new Tabs(byId("output", HTMLElement), tabs, (tab) => workspace.set({ tab }));
    this.prepareActions();
  }

  private prepareActions(): void {
    const { workspace, tabs } = this;
    prepareOpenDialog(workspace);
    prepareSaveDialog(workspace, this.view, this.source, tabs, this.texts);
    prepareShareDialog(() => tabs.current?.shared?.(workspace.desk) ?? { project: workspace.project });
    onClick("new", async () => {
      const taken = new Set((await workspace.drafts.list()).map(({ main }) => main));
      let number = 1;
      while (taken.has(`drawing-${number}.df`)) number++;
      workspace.openNew(projectOf(`drawing-${number}.df`, NEW_PROGRAM));
      this.source.focus();
    });
    onClick("choose", async () => this.open(await chooseFiles()));
    listenToDrops(
      (dropped) =>
        void attempt(async () => {
          const chosen = await dropped;
          const areAnswers =
            tabs.current === this.trace && this.trace.takesAnswers && !chosen.some(([name]) => isRunnable(name));
          await (areAnswers ? this.mark(dropped) : this.open(chosen));
        }),
    );
  }

  private show(desk: Desk, before: Desk): void {
    const isOpened = desk.openCount !== before.openCount;
    document.title = `${desk.project.main} – randscan`;
    if (isOpened) {
      clearTimeout(this.editTimer);
      this.view.open(desk.project);
    } else if (desk.keptCount !== before.keptCount) {
      this.view.follow(desk.project);
    } else if (!isSameRun(desk.project, before.project)) {
      clearTimeout(this.editTimer);
      this.editTimer = setTimeout(() => this.view.edit(this.workspace.project), TYPING_PAUSE_MILLISECONDS);
    }
    this.source.show(desk, isOpened);
    this.tabs.show(desk);
    if (isOpened) this.view.element.parentElement?.scrollTo(0, 0);
  }

  private get missing(): string[] {
    return this.workspace.desk.checked?.check.missing ?? [];
  }

  private async mark(chosen: Promise<Chosen>): Promise<void> {
    this.workspace.set({ answerFiles: await readFiles(await chosen, this.texts, this.catalogue.maxEditedBytes) });
  }

  private async open(chosen: Chosen): Promise<void> {
    const files = await readFiles(chosen, this.texts, this.catalogue.maxFileBytes);
    closeDialogs();
    if (areAdditions(files, this.missing)) await this.add(files);
    else this.workspace.openAndKeep(newProject(files, this.texts));
  }

  private async chooseAdditions(missing: string | undefined): Promise<void> {
    const chosen = await chooseFiles({ isSingle: missing !== undefined });
    const files = await readFiles(chosen, this.texts, this.catalogue.maxFileBytes);
    await this.add(files.map(([name, content]) => [missing ?? name, content]));
  }

  private async add(files: Read): Promise<void> {
    const { workspace, missing } = this;
    const additions = await placed(files, workspace.project, missing);
    if (additions.length === 0) return;
    const { project, draftId } = workspace;
    const names = additions.map(([name]) => name);
    const replaced = names.filter((name) => project.files.has(name));
    const added = names.filter((name) => !project.files.has(name) && !missing.includes(name));
    // A file that is replaced may have been typed, so it stays in the version before.
    if (replaced.length > 0) workspace.openAndKeep(withAdditions(project, additions));
    else workspace.edit(withAdditions(project, additions));
    const sentences = [
      added.length > 0 && `Added ${added.join(", ")} to the files that ${project.main} can read.`,
      replaced.length > 0 && `Replaced ${replaced.join(", ")}.`,
      replaced.length > 0 && draftId !== undefined && "The version before is under Open, in My programs.",
    ];
    showNotice(sentences.filter((each) => each !== false).join(" ") || undefined);
  }
}
