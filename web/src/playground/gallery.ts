import manual from "../../../docs/gallery.md?raw";
import { make } from "../dom";
import type { Example } from "../emulator/protocol";
import type { Tab } from "./tabs";

/** The manual's pictures. A test keeps them the same as what the examples draw. */
const PICTURES = import.meta.glob<string>("./gallery-*.png", {
  base: "../../../docs/pictures",
  query: "?url",
  import: "default",
  eager: true,
});

export function galleryTab(examples: Example[], open: (name: string) => void): Tab {
  const content = make("div", { class: "gallery" });
  const card = ({ name, description }: Example) => {
    const picture = make("img", { loading: "lazy", alt: "", src: PICTURES[`./gallery-${name}.png`] ?? "" });
    const link = make(
      "a",
      { href: `#example=${name}` },
      make("div", {}, picture),
      make("b", {}, name),
      make("span", {}, description),
    );
    link.addEventListener("click", (event) => {
      const isForNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
      if (isForNewTab) return;
      event.preventDefault();
      open(name);
    });
    return make("li", {}, link);
  };
  const group = ([heading, names]: [string, string[]]) => {
    const members = names.flatMap((name) => examples.find((example) => example.name === name) ?? []);
    return members.length > 0 ? [make("h2", {}, heading), make("ul", {}, ...members.map(card))] : [];
  };
  return {
    name: "examples",
    label: "Examples",
    content,
    show() {
      if (content.children.length === 0) content.append(...groups().flatMap(group));
    },
  };
}

/** The headings of the manual's gallery, with the examples under each. */
function groups(): [heading: string, names: string[]][] {
  return manual
    .split(/^## /m)
    .slice(1)
    .map((section) => [
      section.slice(0, section.indexOf("\n")).trim(),
      [...section.matchAll(/gallery-([\w-]+)\.png\)/g)].map(([, name = ""]) => name),
    ]);
}
