import { make, setText, whenChanged } from "../dom";
import type { InsideAction, InsidePanel, Reading, SegmentRow } from "../emulator/protocol";
import { MemoryView } from "./memory";
import { SignalsView } from "./signals";
import { WordForm } from "./word-form";

/** Shows the Inside panel. The emulator decides all that is in it. */
export class InsideView {
  readonly element = make("section", { class: "inside", "aria-label": "Inside", hidden: "" });
  private readonly details = make("span");
  private readonly formula = make("span");
  private readonly problem = make("p", { class: "problem", role: "status" });
  private readonly instruction = make("strong");
  private readonly effect = make("span");
  private readonly place = make("p", { class: "place" });
  private readonly registers = make("dl", { class: "boxes registers" });
  private readonly video = make("dl", { class: "boxes video" });
  private readonly stack = make("dl", { class: "stack" });
  private readonly otherRegisters = make("dl", { class: "others" });
  private readonly segments = make("div", { class: "segments", tabindex: "0", role: "group" });
  private readonly signals = new SignalsView();
  private readonly memory: MemoryView;
  private readonly form: WordForm;
  private readonly machinery: HTMLElement;

  constructor(send: (action: InsideAction) => void) {
    this.memory = new MemoryView(send);
    this.form = new WordForm(send);
    this.segments.setAttribute("aria-label", "Segment table");
    const part = (name: string, heading: string, ...content: HTMLElement[]) =>
      make("div", { class: name }, make("h3", {}, heading), ...content);
    const title = (text: string, details: HTMLElement) => make("h2", {}, make("strong", {}, text), details);
    this.machinery = make(
      "div",
      { class: "machinery" },
      title("Display processor", this.details),
      this.registers,
      make("div", { class: "running" }, make("p", {}, this.instruction, this.effect), this.place),
      part("memory", "Memory", this.memory.element, this.form.element),
      make(
        "div",
        { class: "side" },
        part("part", "Stack", this.stack),
        part("part", "Segments", this.segments),
        part("part", "Registers", this.otherRegisters),
      ),
      this.signals.element,
      make("div", { class: "controller" }, title("Video controller", this.formula), this.video),
    );
    this.element.append(this.problem, this.machinery);
  }

  show(panel: InsidePanel | null): void {
    this.element.toggleAttribute("hidden", panel === null);
    if (!panel) return;
    const { machinery, problem } = panel;
    this.machinery.toggleAttribute("hidden", machinery === null);
    setText(this.problem, machinery ? "" : (problem ?? ""));
    if (!machinery) return;
    setText(this.details, machinery.details.join(" · "));
    setText(this.instruction, machinery.instruction);
    setText(this.effect, machinery.effect);
    setText(this.place, machinery.place);
    setText(this.formula, machinery.videoFormula);
    showReadings(this.registers, machinery.registers);
    showReadings(this.otherRegisters, machinery.otherRegisters);
    showReadings(this.video, machinery.video);
    // The address is what the stack holds, so it comes first.
    showReadings(
      this.stack,
      machinery.stack.map(({ name, value }) => ({ name: value, value: name })),
    );
    this.showSegments([machinery.segments, machinery.segmentCount]);
    this.memory.show(machinery.memory, machinery.chosenWord?.index);
    this.form.show({ word: machinery.chosenWord, isChanged: machinery.isChanged, problem });
    this.signals.show(machinery.signals);
  }

  private readonly showSegments = whenChanged(([segments, count]: [SegmentRow[], number]) => {
    const row = (tag: "th" | "td", cells: string[], isCurrent = false) =>
      make("tr", { class: isCurrent ? "current" : "" }, ...cells.map((cell) => make(tag, {}, cell)));
    const rows = segments.map(({ name, start, size, isVisible, isCurrent }) =>
      row("td", [name, start, `${size}`, isVisible ? "on" : "off"], isCurrent),
    );
    const table = make("table", {}, row("th", ["name", "start", "size", "visible"]), ...rows);
    if (count > segments.length) table.append(make("caption", {}, `${segments.length} of ${count}`));
    this.segments.replaceChildren(count > 0 ? table : "none");
  });
}

function showReadings(list: HTMLElement, readings: Reading[]): void {
  while (list.children.length > readings.length) list.lastElementChild?.remove();
  readings.forEach(({ name, value }, index) => {
    const entry = list.children[index] ?? list.appendChild(make("div", {}, make("dt"), make("dd")));
    [...entry.children].forEach((part, at) => setText(part, at === 0 ? name : value));
  });
}
