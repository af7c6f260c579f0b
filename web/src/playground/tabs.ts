import { button, make } from "../dom";

export interface Tab {
  label: string;
  content: HTMLElement;
  /** Called each time that the tab is chosen. */
  shown?(): void;
}

/** Tabs as WAI-ARIA describes them: Tab reaches the list, and the arrow keys move in it. */
export class Tabs {
  private readonly parts: { tab: Tab; control: HTMLElement; panel: HTMLElement }[];
  private selected = 0;

  constructor(parent: HTMLElement, tabs: Tab[]) {
    this.parts = tabs.map((tab, index) => {
      const [id, panelId] = [`tab-${index}`, `panel-${index}`];
      const control = button(tab.label, () => this.select(index), { role: "tab", id, "aria-controls": panelId });
      const panel = make("div", { role: "tabpanel", id: panelId, "aria-labelledby": id }, tab.content);
      return { tab, control, panel };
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
      if (target === undefined) return;
      event.preventDefault();
      this.select((target + tabs.length) % tabs.length);
      this.parts[this.selected]?.control.focus();
    });
    parent.append(list, ...this.parts.map(({ panel }) => panel));
    this.select(0);
  }

  get current(): Tab | undefined {
    return this.parts[this.selected]?.tab;
  }

  select(chosen: number): void {
    this.selected = chosen;
    this.parts.forEach(({ control, panel }, index) => {
      control.setAttribute("aria-selected", `${index === chosen}`);
      control.tabIndex = index === chosen ? 0 : -1;
      panel.hidden = index !== chosen;
    });
    this.current?.shown?.();
  }
}
