import type { DisplayView } from "../display/view";
import { button, download, make } from "../dom";
import { Emulator } from "../emulator/client";
import { baseName, stem } from "../project/project";
import { attempt, byId, closeDialogs, onClick, showDialog } from "./page";
import { ProgressBar } from "./progress";
import { savedPage } from "./saved-page";
import type { SourcePanel } from "./source-panel";
import type { Saving, Tabs } from "./tabs";
import type { Texts } from "./texts";
import type { Workspace } from "./workspace";

const GIF_SECONDS = { min: "0.1", max: "30", value: "3" };

/** Save offers what the tab on show has. */
export function prepareSaveDialog(
  workspace: Workspace,
  view: DisplayView,
  source: SourcePanel,
  tabs: Tabs,
  texts: Texts,
): void {
  const name = (extension: string) => `${stem(workspace.project.main)}.${extension}`;
  const text: Saving = {
    label: "Save the text",
    description: ["The file that is in the editor."],
    save: () => download(baseName(source.file[0]), source.file[1], "application/octet-stream"),
  };
  const pictures: Saving[] = [
    { label: "Save a PNG", description: ["The displays that are on the screen."], save: () => view.savePng() },
    gifSaving(workspace, () => name("gif")),
    {
      label: "Save an SVG",
      description: ["The strokes, for a slide or a plotter."],
      save: async () => download(name("svg"), await view.emulator.call("svg", []), "image/svg+xml"),
    },
  ];
  const page: Saving = {
    label: "Save as page",
    description: ["One HTML file that holds the program with all its files, and plays it with no network."],
    save: async () => download(name("html"), await savedPage(workspace.project, texts), "text/html"),
  };
  const row = (saving: Saving) => {
    const save = async () => {
      control.disabled = true;
      try {
        await saving.save();
      } finally {
        control.disabled = false;
      }
      closeDialogs();
    };
    const control = button(saving.label, () => void attempt(save));
    return [control, make("div", {}, ...saving.description)];
  };
  const open = () => {
    const own = tabs.current?.savings?.();
    const savings = own ? [...own, text, page] : [text, ...pictures, page];
    byId("savings", HTMLElement).replaceChildren(...savings.flatMap(row));
    showDialog("save");
  };
  onClick("save", open);
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (tabs.current?.savings && !byId("source", HTMLElement).contains(document.activeElement)) open();
    else text.save();
  });
}

function gifSaving(workspace: Workspace, name: () => string): Saving {
  // A worker of its own, so that the display goes on.
  const emulator = new Emulator();
  const bar = new ProgressBar("Making the GIF", () => emulator.stop());
  const seconds = make("input", { type: "number", step: "any", required: "", ...GIF_SECONDS });
  byId("save-dialog", HTMLDialogElement).addEventListener("close", () => emulator.stop());
  const save = async () => {
    if (!seconds.checkValidity()) throw new Error(`A GIF can last from ${seconds.min} to ${seconds.max} seconds.`);
    const { project } = workspace;
    emulator.setFiles(project);
    const gif = await bar.during((progress) =>
      emulator.call("gif", [project.options, project.settings, seconds.valueAsNumber], { progress }),
    );
    download(name(), gif, "image/gif");
  };
  return {
    label: "Save a GIF",
    description: [make("label", {}, "The first ", seconds, " seconds."), bar.element],
    save,
  };
}
