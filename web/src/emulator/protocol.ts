// The JSON that passes to and from the emulator. The Rust side is in `src/web/` and `src/viewer/page/`.

export type Bytes = Uint8Array<ArrayBuffer>;
/** Offsets in a text, in UTF-16 units. */
export type Range = [from: number, to: number];
export type Choice = [value: string, label: string];
/** Options of `randscan view`, by their long names. */
export type Options = Readonly<Record<string, string>>;
/** The values of the controls. The name of a `PARAM`'s setting starts with `param:`. */
export type Settings = Readonly<Record<string, string>>;
export type Pair<Item> = [vector: Item, raster: Item];
export type Side = 0 | 1;

export type ButtonName =
  | "pause"
  | "restart"
  | "previous-command"
  | "next-command"
  | "previous-pixel"
  | "next-pixel"
  | "race"
  | "reset-parameters";

export type DisplayEvent =
  | { type: "button"; name: ButtonName }
  | { type: "set"; settings: Settings }
  | { type: "keyDown"; key: string; usKey?: string; isRepeat: boolean }
  | { type: "keyUp"; key: string }
  | { type: "focusLost" | "pointerLeft" | "buttonUp" }
  | { type: "pointerMoved"; side: Side; x: number; y: number }
  | { type: "buttonDown"; isPrimary: boolean }
  | { type: "wheel"; notches: number }
  | { type: "resized"; width: number; height: number; scale: number };

export interface Caption {
  title: string;
  details: string[];
  statistics: string[];
  bar: number;
  legend: string;
}

export interface Slider {
  name: string;
  min: number;
  max: number;
  step: number;
}

export interface State {
  isIdle: boolean;
  isRacing: boolean;
  wantsScreenshot: boolean;
  screen: [width: number, height: number];
  captions: Pair<Caption>;
  /** The x axis and the y axis of the raster pane. A place is a fraction of the pane, from its top left. */
  axes: [number: number, place: number][][];
  status: string[];
  message: string[];
  step: { vector: string[]; raster: string[] } | null;
  /** The line that is being drawn, from 1. */
  line: number | null;
  printed: string[];
  settings: Settings;
  /** The settings that differ from the file's own. */
  changed: Settings;
  resolutions: Choice[];
  sliders: Slider[];
  keys: string[];
  readsAnyKey: boolean;
  readsPen: boolean;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  /** As the terminal shows it. */
  report: string;
  range: Range | null;
  fix: { range: Range; replacement: string } | null;
}

export interface Check {
  problems: Problem[];
  /** The files that the program names, and the project lacks. */
  missing: string[];
}

export interface Pane {
  width: number;
  height: number;
  pixels: ArrayBuffer;
}

/** A pane or the check is `null` if it has not changed. */
export interface Frame {
  state: State;
  panes: (Pane | null)[];
  check: Check | null;
  /** How long the frame took to make. */
  milliseconds: number;
}

export interface Example {
  name: string;
  description: string;
  text: string;
  data: Record<string, string>;
}

export interface TraceOption {
  name: string;
  help: string;
  /** `null` for a switch. */
  values: string[] | null;
  choices: string[];
}

export interface Topic {
  name: string;
  about: string;
  positionals: { name: string; values: string[]; help: string }[];
  options: TraceOption[];
}

export interface Catalogue {
  examples: Example[];
  choices: Record<"speed" | "tube" | "phosphor" | "line" | "circle" | "antialias" | "display", Choice[]>;
  shortcuts: string[];
  viewOptions: string[];
  topics: Topic[];
  maxFileBytes: number;
}

export interface Table {
  caption: string | null;
  headings: string[] | null;
  rows: string[][];
  isNumeric: boolean[];
}

export interface Trace {
  parts: { title: string; introduction: string[]; tables: Table[]; conclusion: string };
  /** SVG. */
  figure: string;
  csv: string;
  warnings: string[];
}

export interface Comparison {
  rows: string[][];
  notes: string[];
}

export interface Completion {
  label: string;
  kind: string;
  detail: string | null;
  summary: string | null;
}

export interface Explanation {
  range: Range;
  code: string[];
  paragraphs: string[];
  example: string | null;
}

interface Cursor {
  text: string;
  offset: number;
}

/** Each question that needs no running display, with its answer. */
export interface Questions {
  catalogue: [object, Catalogue];
  tokens: [Cursor, [Range, kind: string][]];
  completions: [Cursor, { range: Range; items: Completion[] }];
  hover: [Cursor, Explanation | null];
  trace: [{ line: string }, Trace];
}

/** What a worker does. */
export interface Methods {
  start(module: WebAssembly.Module): void;
  /** The content of a file is `null` if the worker has it already. */
  setFiles(main: string, files: [name: string, content: string | Bytes | null][]): void;
  ask(question: { type: keyof Questions }): unknown;
  editableText(bytes: Bytes): string | undefined;
  render(options: Options): Bytes;
  open(options: Options): void;
  edit(): void;
  /** `spares` are the buffers of earlier panes, to be used again. */
  advance(events: DisplayEvent[], milliseconds: number, isResumed: boolean, spares: ArrayBuffer[]): Frame;
  png(): Bytes;
  svg(): Bytes;
  compare(): Comparison;
  algorithmSheet(): Bytes;
}

export interface Request {
  method: keyof Methods;
  parameters: unknown[];
}

/** Replies come in the order of the requests. After a crash, the worker is of no more use. */
export type Reply = { result: unknown } | { report: string } | { crash: string };
