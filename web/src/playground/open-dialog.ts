import { button, make } from "../dom";
import type { Draft, Summary } from "./database";
import { attempt, byId, closeDialogs, onClick, showDialog } from "./page";
import type { Workspace } from "./workspace";

export function prepareOpenDialog(workspace: Workspace): void {
  const list = async () => {
    const all = await workspace.drafts.list();
    const rows = all.map((summary) => row(summary, all));
    byId("drafts", HTMLElement).replaceChildren(...(rows.length > 0 ? rows : [make("li", {}, "None yet.")]));
  };
  const row = ({ id, main, startedAt, savedAt, lastEdit }: Summary, all: Summary[]) => {
    const versions = all.filter((each) => each.main === main);
    const number = versions.filter((each) => each.startedAt <= startedAt).length;
    const tags = [versions.length > 1 && `version ${number}`, id === workspace.draftId && "open here"];
    const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const file = lastEdit && lastEdit.file !== main ? ` of ${lastEdit.file}` : "";
    const open = button("", () => {
      closeDialogs();
      void attempt(() => workspace.openDraft(id));
    });
    open.append(
      make("span", {}, make("b", {}, main), ...tags.flatMap((tag) => (tag ? [" ", make("small", {}, tag)] : []))),
      make("time", {}, time),
      make(
        "span",
        { class: "edit" },
        ...(lastEdit ? [`line ${lastEdit.line}${file}: `, make("code", {}, lastEdit.text)] : ["as it was opened"]),
      ),
    );
    const remove = async () => {
      if (!confirm(`Delete ${main}, from ${time}? This cannot be undone.`)) return;
      await workspace.drafts.delete(id);
      await list();
    };
    return make(
      "li",
      {},
      open,
      button("Delete", () => void attempt(remove), { "aria-label": `Delete ${main}, from ${time}` }),
    );
  };
  onClick("open", async () => {
    await list();
    showDialog("open");
  });
}

/** It has no Close button, and no other notice takes its place. */
export function showUnkept(drafts: Draft[]): void {
  const names = [...new Set(drafts.map(({ project }) => project.main))].join(", ");
  const text =
    `The browser cannot keep ${names}, because its storage is full or off. ` +
    "Press Save before you leave the page, or make room under Open, in My programs.";
  const banner = byId("unkept", HTMLElement);
  if (drafts.length === 0) banner.replaceChildren();
  else if (banner.textContent !== text) banner.replaceChildren(make("p", {}, text));
}
