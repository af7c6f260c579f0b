import { make } from "../dom";
import { MAX_LINK_BYTES, type Shared, toLink } from "../project/link";
import { byId, onClick, showDialog } from "./page";
import { address } from "./visit";

/** Firefox opens no address that is longer than 1 MiB. */
const MAX_LINK_LENGTH = 1_000_000;
const LONG_LINK_LENGTH = 4000;
const MAX_NAMED_FILES = 5;

/** It names the other files, because the user may not mean to share a table or the values of `KEEP`. */
function contentsOf({ exercise, project }: Shared): string {
  const holds = exercise
    ? `The link holds this exercise${project ? " and the program that it reads" : ""}, but not your answer.`
    : "The link holds the program and its settings.";
  const others = project ? [...project.files.keys()].filter((name) => name !== project.main) : [];
  if (others.length === 0) return holds;
  return `${holds} It also holds ${others.length > MAX_NAMED_FILES ? `${others.length} other files` : others.join(", ")}.`;
}

export function prepareShareDialog(onShow: () => Shared): void {
  const link = byId("link", HTMLInputElement);
  const status = byId("share-status", HTMLElement);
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
    const shared = onShow();
    status.textContent = "";
    const hash = await toLink(shared, MAX_LINK_BYTES);
    if (hash === undefined || hash.length > MAX_LINK_LENGTH) {
      throw new Error("This program is too large for a link. Press Save, and then Save as page.");
    }
    link.value = address(hash);
    byId("share-contents", HTMLElement).textContent = contentsOf(shared);
    // From another site, a module would need a CORS header. A classic script needs none.
    const script = make("script", { src: new URL("randscan.js", location.href).href }).outerHTML;
    byId("snippet", HTMLTextAreaElement).value = `${script}\n<randscan-display src="${hash}"></randscan-display>`;
    byId("embedding", HTMLElement).hidden = shared.exercise !== undefined;
    showDialog("share");
    await copy();
  });
}
