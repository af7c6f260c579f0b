// A form for one topic of `randscan trace`, made from the command's own arguments.

import { checkbox, field, make } from "../dom";
import type { Topic, TraceOption } from "../emulator/protocol";

/** The name of the file that holds the grid of a flood fill. */
export const GRID_FILE = "grid.txt";

/** What each form starts with, by the names of its arguments. */
const SAMPLES: Record<string, Record<string, string> | undefined> = {
  line: { ends: "20 10 30 18" },
  circle: { numbers: "0 0 10" },
  ellipse: { numbers: "0 0 8 6" },
  clip: { points: "0 5 30 20", window: "10 0 20 15" },
  fill: { corners: "2 3  7 1  13 5  13 11  7 7  2 9" },
  flood: { seed: "2 2", grid: "..####..\n.#....#.\n#......#\n#....##.\n#...#...\n.###...." },
  transform: { commands: "TRANSLATE 2 3; ROTATE 90", points: "1 0  4 0  1 2" },
  visible: { file: "example:solid", row: "100" },
};

interface Argument {
  element: HTMLElement;
  /** As they are written in a shell. */
  words(): string[];
}

export interface TraceForm {
  elements: HTMLElement[];
  /** What each control means. */
  explanations: HTMLElement[];
  line(): string;
  grid(): string;
}

export function traceForm({ name, positionals, options }: Topic): TraceForm {
  const samples = SAMPLES[name] ?? {};
  const grid = make("textarea", { rows: "6", cols: "24", spellcheck: "false" }, samples.grid ?? "");
  const argumentFor = (option: TraceOption): Argument =>
    option.name === "grid"
      ? { element: field("Grid: # is a wall", grid), words: () => ["--grid", GRID_FILE] }
      : optionControl(option, samples[option.name] ?? "");
  const all = [
    ...positionals.map((each) => textControl(labelFor(each.values), each.values, samples[each.name] ?? "", each.help)),
    ...options.map(argumentFor),
  ];
  return {
    elements: all.map((argument) => argument.element),
    explanations: [
      ...positionals.flatMap(({ values, help }) => [make("dt", {}, labelFor(values)), make("dd", {}, help)]),
      ...options.flatMap(({ name, help }) => [make("dt", {}, capitalised(name)), make("dd", {}, help)]),
    ],
    line: () => [name, ...all.flatMap((argument) => argument.words())].join(" "),
    grid: () => grid.value,
  };
}

function textControl(label: string, values: string[], sample: string, help: string): Argument {
  const size = `${Math.max(sample.length + 3, 10)}`;
  const input = make("input", { value: sample, size, title: help, autocapitalize: "off", spellcheck: "false" });
  const isList = values.join(" ").includes(" ");
  const words = () => (isList ? input.value.split(/\s+/) : [input.value.trim()]).filter((word) => word !== "");
  return { element: field(label, input), words: () => words().map(quoted) };
}

function optionControl({ name, help, values, choices }: TraceOption, sample: string): Argument {
  const label = capitalised(name);
  if (values === null) {
    const [element, input] = checkbox(label);
    element.title = help;
    return { element, words: () => (input.checked ? [`--${name}`] : []) };
  }
  const named = (words: string[]) => (words.length > 0 ? [`--${name}`, ...words] : []);
  const takesOneChoice = choices.length > 0 && !values.includes("LIST");
  if (!takesOneChoice) {
    const text = textControl(`${label}: ${values.join(" ")}`, values, sample, help);
    return { element: text.element, words: () => named(text.words()) };
  }
  const select = make("select", { title: help }, new Option("default", ""), ...choices.map((each) => new Option(each)));
  return { element: field(label, select), words: () => named(select.value === "" ? [] : [select.value]) };
}

/** One name with a space in it, such as `X Y`, may be repeated. */
function labelFor(values: string[]): string {
  return values.join(" ") + (values.length === 1 && values[0]?.includes(" ") ? " …" : "");
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

function quoted(word: string): string {
  return /^[\w.,:/+-]+$/.test(word) ? word : `"${word.replace(/["\\$`]/g, "\\$&")}"`;
}
