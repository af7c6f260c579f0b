import { button, make } from "../dom";
import type { Shared } from "../project/link";
import type { Desk } from "./desk";

/** A row of the Save dialog. */
export interface Saving {
  label: string;
  /** What it saves. */
  description: (Node | string)[];
  save(): unknown;
}

export interface Tab {
  /** Links hold it, so it must never change. */
  name: string;
  label: string;
  content: HTMLElement;
  /** Called when the tab is entered, and after each change of the desk while it is on show. */
  show?(desk: Desk, isEntered: boolean): void;
  /** Without these two, the program is saved and shared. */
  savings?(): Saving[];
  shared?(desk: Desk): Shared;
}

/** Tabs as WAI-ARIA describes them: Tab reaches the list, and the arrow keys move in it. */
export class Tabs {
  private readonly parts: { tab: Tab; control: HTMLElement; panel: HTMLElement; scrollTop: number }[];
  private selected = -1;

  constructor(parent: HTMLElement, tabs: Tab[], choose: (name: string) => void) {
    this.parts = tabs.map((tab) => {
      const [id, panelId] = [`tab-${tab.name}`, `panel-${tab.name}`];
      const control = button(tab.label, () => choose(tab.name), { role: "tab", id, "aria-controls": panelId });
      const panel = make("div", { role: "tabpanel", id: panelId, "aria-labelledby": id, hidden: "" }, tab.content);
      return { tab, control, panel, scrollTop: 0 };
    });
    const list = make("div", { class: "strip", role: "tablist" }, ...this.parts.map(({ control }) => control));
    list.addEventListener("keydown", (event) => {
      const moves: Record<string, number> = {
        ArrowLeft: this.selected - 1,
        ArrowRight: this.selected + 1,
        Home: 0,
        End: -1,
      };
      const target = moves[event.key];
      const part = target === undefined ? undefined : this.parts.at(target % tabs.length);
      if (!part) return;
      event.preventDefault();
      choose(part.tab.name);
      part.control.focus();
    });
    parent.append(list, ...this.parts.map(({ panel }) => panel));
  }

  get current(): Tab | undefined {
    return this.parts[this.selected]?.tab;
  }

  show(desk: Desk): void {
    // A link of a later release may name another tab.
    const chosen = Math.max(
      0,
      this.parts.findIndex(({ tab }) => tab.name === desk.tab),
    );
    const isEntered = chosen !== this.selected;
    if (isEntered) this.select(chosen);
    this.current?.show?.(desk, isEntered);
  }

  private select(chosen: number): void {
    // A hidden panel forgets how far it was scrolled.
    const left = this.parts[this.selected];
    if (left) left.scrollTop = left.panel.scrollTop;
    this.selected = chosen;
    this.parts.forEach(({ control, panel, scrollTop }, index) => {
      control.setAttribute("aria-selected", `${index === chosen}`);
      control.tabIndex = index === chosen ? 0 : -1;
      panel.hidden = index !== chosen;
      if (index === chosen) panel.scrollTop = scrollTop;
    });
  }
}
