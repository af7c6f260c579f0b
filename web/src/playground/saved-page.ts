import { make } from "../dom";
import { MAX_PAGE_BYTES, toLink } from "../project/link";
import type { Project } from "../project/project";
import { mebibytes } from "../project/stream";
import type { Texts } from "./texts";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; " +
  "connect-src data:; worker-src blob:";
const STYLE = `
  body { max-width: 1500px; margin: 0 auto; padding: 8px 12px; background: #15181c; color: #d4d9de;
    font: 14px/1.4 system-ui, sans-serif; color-scheme: dark; }
  h1 { margin: 4px 12px; font-size: 18px; overflow-wrap: anywhere; }
  randscan-display { --pane-height: max(260px, 100vh - 250px); }
  details { margin: 8px 12px; }
  summary { cursor: pointer; }
  pre { padding: 12px; background: #0d0f11; white-space: pre-wrap; overflow-wrap: anywhere; }`;

/** One HTML file that plays the project. The browser writes the markup, so the user's text stays text. */
export async function savedPage(project: Project, texts: Texts): Promise<string> {
  const src = await toLink({ project }, MAX_PAGE_BYTES);
  if (src === undefined) throw new Error(`A page cannot hold more than ${mebibytes(MAX_PAGE_BYTES)}.`);
  const response = await fetch("randscan.js").catch(() => undefined);
  if (!response?.ok) throw new Error("The page cannot be saved, because randscan.js could not be loaded.");
  // In a script, these would end the element or hide its end. `\x3C` is the same character to JavaScript.
  const script = (await response.text()).replace(/<(?=\/?script|!--)/gi, "\\x3C");

  // This document is not shown, so its script does not run here.
  const page = document.implementation.createHTMLDocument(project.main);
  page.documentElement.lang = "en";
  page.head.prepend(
    make("meta", { charset: "utf-8" }),
    make("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    make("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
  );
  page.head.append(make("style", {}, STYLE));
  const display = page.createElement("randscan-display");
  display.setAttribute("controls", "");
  display.setAttribute("autofocus", "");
  display.setAttribute("src", src);
  const listings = [];
  for (const [name, content] of project.files) {
    const text = await texts.read(name, content);
    if (text !== null) listings.push(make("details", {}, make("summary", {}, name), make("pre", {}, text)));
  }
  page.body.append(make("main", {}, make("h1", {}, project.main), display, ...listings), make("script", {}, script));
  return `<!doctype html>\n${page.documentElement.outerHTML}\n`;
}
