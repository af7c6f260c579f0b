// A form for one topic of `randscan trace`, made from the command's own arguments.

import { checkbox, field, make } from "../dom";
import type { Topic, TraceField } from "../emulator/protocol";
import type { Exercise } from "../project/link";

type Values = Exercise["values"];

/** The name of the file that holds the grid of a flood fill. */
export const GRID_FILE = "grid.txt";

/** What each form starts with. */
const SAMPLES = new Map<string, Values>(
  Object.entries<Values>({
    line: { 1: "20 10 30 18" },
    circle: { 1: "0 0 10" },
    ellipse: { 1: "0 0 8 6" },
    curve: { 1: "1 1  2 3  4 3  3 1" },
    clip: { 1: "0 5 30 20", window: "10 0 20 15" },
    fill: { 1: "2 3  7 1  13 5  13 11  7 7  2 9" },
    flood: { 1: "2 2", grid: "..####..\n.#....#.\n#......#\n#....##.\n#...#...\n.###...." },
    transform: { 1: "TRANSLATE 2 3; ROTATE 90", 2: "1 0  4 0  1 2" },
    visible: { 1: "example:solid", row: "100" },
    display: { 1: "example:hello" },
  }),
);

export function sampleOf({ name }: Topic): Exercise {
  return { topic: name, values: SAMPLES.get(name) ?? {} };
}

/** The words after `randscan trace`. */
export function wordsOf({ name, fields }: Topic, values: Values): string[] {
  const wordsFor = ({ key, flag, takes }: TraceField) => {
    const text = values[key]?.trim() ?? "";
    if (text === "") return [];
    const given = { switch: [], grid: [GRID_FILE], word: [text], choice: [text], words: text.split(/\s+/) }[takes];
    return flag === null ? given : [flag, ...given];
  };
  return [name, ...fields.flatMap(wordsFor)];
}

/** The command's messages name its flags. This names the form's fields instead. */
export function withLabels(text: string, { fields }: Topic): string {
  return text.replace(/(?<![\w-])'?(--[a-z][a-z-]*)(?: <[^>]*>(?:\.\.\.)?)?'?/g, (whole, flag: string) => {
    const label = fields.find((each) => each.flag === flag)?.label.split(":")[0];
    return label === undefined ? whole : `“${label}”`;
  });
}

/** As it is typed in a shell. */
export function commandLine(words: string[]): string {
  const quoted = (word: string) => (/^[\w.,:/+-]+$/.test(word) ? word : `"${word.replace(/["\\$`]/g, "\\$&")}"`);
  return `randscan trace ${words.map(quoted).join(" ")}`;
}

export interface TraceForm {
  elements: HTMLElement[];
  /** What each control means. */
  explanations: HTMLElement[];
  show(values: Values): void;
}

export function traceForm(topic: Topic, change: (key: string, value: string) => void): TraceForm {
  const sample = sampleOf(topic).values;
  const controls = topic.fields.map((each) => {
    const [element, input] = controlFor(each, sample[each.key] ?? "");
    element.title = withLabels(each.help, topic);
    const isSwitch = input instanceof HTMLInputElement && input.type === "checkbox";
    input.addEventListener("input", () => change(each.key, isSwitch ? (input.checked ? "on" : "") : input.value));
    const show = (values: Values) => {
      const value = values[each.key] ?? "";
      if (isSwitch) input.checked = value !== "";
      else if (input.value !== value) input.value = value;
    };
    return { element, show };
  });
  return {
    elements: controls.map(({ element }) => element),
    explanations: topic.fields.flatMap(({ label, help }) => [
      make("dt", {}, label),
      make("dd", {}, withLabels(help, topic)),
    ]),
    show: (values) => controls.forEach(({ show }) => show(values)),
  };
}

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function controlFor({ label, takes, choices }: TraceField, sample: string): [HTMLElement, Input] {
  const labelled = (input: Input): [HTMLElement, Input] => [field(label, input), input];
  const plain = { autocapitalize: "off", spellcheck: "false" };
  switch (takes) {
    case "switch":
      return checkbox(label);
    case "grid":
      return labelled(make("textarea", { rows: "6", cols: "24", ...plain }));
    case "choice":
      return labelled(make("select", {}, new Option("default", ""), ...choices.map((each) => new Option(each))));
    default:
      return labelled(make("input", { size: `${Math.max(sample.length + 3, 10)}`, ...plain }));
  }
}
