// The dialogs that open, save and share.

import type { DisplayView } from "../display/view";
import { button, download, make } from "../dom";
import { MAX_LINK_BYTES, toLink } from "../project/link";
import { baseName, stem } from "../project/project";
import type { Draft } from "./drafts";
import { byId, closeDialogs, onClick, showDialog } from "./page";
import { savedPage } from "./saved-page";
import type { SourcePanel } from "./source-panel";
import { address, type Workspace } from "./workspace";

/** Firefox opens no address that is longer than 1 MiB. */
const MAX_LINK_LENGTH = 1_000_000;
const LONG_LINK_LENGTH = 4000;

export function prepareOpenDialog(workspace: Workspace, opened: () => void): void {
  const list = () => {
    workspace.flush();
    const rows = workspace.drafts.list().map(row);
    byId("drafts", HTMLElement).replaceChildren(...(rows.length > 0 ? rows : [make("li", {}, "None yet.")]));
  };
  const row = ({ id, savedAt, project: { main, files } }: Draft) => {
    const text = files.get(main);
    // Programs that grew from one example start alike, and their ends differ.
    const end = typeof text === "string" ? text.trimEnd().slice(-300).split("\n").slice(-2).join("; ") : "";
    const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const open = button("", () => {
      closeDialogs();
      workspace.openDraft(id);
      opened();
    });
    open.append(make("b", {}, main), make("time", {}, time), make("code", {}, end));
    const remove = () => {
      if (!confirm(`Delete ${main}, from ${time}? This cannot be undone.`)) return;
      workspace.drafts.delete(id);
      list();
    };
    return make("li", {}, open, button("Delete", remove, { "aria-label": `Delete ${main}, from ${time}` }));
  };
  onClick("open", () => {
    list();
    showDialog("open");
  });
}

export function prepareSaveDialog(workspace: Workspace, view: DisplayView, source: SourcePanel): void {
  const name = (extension: string) => `${stem(workspace.project.main)}.${extension}`;
  const saveText = () => download(baseName(source.file[0]), source.file[1], "application/octet-stream");
  const onSave = (kind: string, save: () => unknown) =>
    onClick(`save-${kind}`, async () => {
      await save();
      closeDialogs();
    });
  onClick("save", () => showDialog("save"));
  onSave("text", saveText);
  onSave("png", () => view.savePng());
  onSave("svg", async () => download(name("svg"), await view.emulator.call("svg", []), "image/svg+xml"));
  onSave("page", async () => download(name("html"), await savedPage(workspace.project), "text/html"));
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    saveText();
  });
}

export function prepareShareDialog(workspace: Workspace): void {
  const [link, status] = [byId("link", HTMLInputElement), byId("share-status", HTMLElement)];
  const copy = async () => {
    link.select();
    link.scrollLeft = 0;
    const length = link.value.length.toLocaleString("en");
    const warning = ` It has ${length} characters, and some chat programs cut long links. Save as page is safer.`;
    let done = "The link has been copied.";
    try {
      await navigator.clipboard.writeText(link.value);
    } catch {
      done = "The link is selected. Press Ctrl+C to copy it.";
    }
    status.textContent = done + (link.value.length > LONG_LINK_LENGTH ? warning : "");
  };
  onClick("copy", copy);
  onClick("share", async () => {
    const hash = await toLink(workspace.project, MAX_LINK_BYTES);
    if (hash === undefined || hash.length > MAX_LINK_LENGTH) {
      throw new Error("This program is too large for a link. Press Save, and then Save as page.");
    }
    workspace.showLink(hash);
    link.value = address(hash);
    // From another site, a module would need a CORS header. A classic script needs none.
    const script = make("script", { src: new URL("randscan.js", location.href).href }).outerHTML;
    byId("snippet", HTMLTextAreaElement).value = `${script}\n<randscan-display src="${hash}"></randscan-display>`;
    showDialog("share");
    await copy();
  });
}
