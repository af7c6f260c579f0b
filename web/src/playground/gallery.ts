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
  const content = make("ul", { class: "gallery" });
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
  return {
    label: "Examples",
    content,
    shown() {
      if (content.children.length === 0) content.append(...examples.map(card));
    },
  };
}
