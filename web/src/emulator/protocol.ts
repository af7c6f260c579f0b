// What passes between the page and its workers. `types.ts` is generated from the emulator's own types.

import type * as Rust from "./types";

export type * from "./types";

export type Bytes = Uint8Array<ArrayBuffer>;
/** Offsets in a text, in UTF-16 units. */
export type Range = [from: number, to: number];
export type Choice = [value: string, label: string];
/** Options of `randscan view`, by their long names. */
export type Options = Readonly<Record<string, string>>;
/** The values of the controls. The name of a `PARAM`'s setting starts with `param:`. */
export type Settings = Readonly<Record<string, string>>;

export interface Pane {
  width: number;
  height: number;
  pixels: ArrayBuffer;
}

/** A pane or the check is `null` if it has not changed. */
export interface Frame extends Omit<Rust.Update, "sizes"> {
  panes: (Pane | null)[];
  /** The time of the new samples in their stream, then their left channel, then their right. */
  sound: Float64Array | undefined;
  /** How long the frame took to make. */
  milliseconds: number;
}

/** The answer to each question that needs no running display. */
export interface Answers {
  catalogue: Rust.Catalogue;
  tokens: Rust.Token[];
  completions: Rust.Completions;
  hover: Rust.Explanation | null;
  trace: Rust.WorkedAnswer;
}

export type QuestionOf<Type extends keyof Answers> = Omit<Extract<Rust.Question, { type: Type }>, "type">;

/** What a worker does. */
export interface Methods {
  start(module: WebAssembly.Module): void;
  /** The content of a file is `null` if the worker has it already. */
  setFiles(main: string, files: [name: string, content: string | Bytes | null][]): void;
  ask(question: { type: keyof Answers }): unknown;
  editableText(name: string, bytes: Bytes): string | undefined;
  render(options: Options, settings: Settings): Bytes;
  gif(options: Options, settings: Settings, seconds: number): Bytes;
  /** Returns whether the program has loaded. */
  open(options: Options, host: Rust.Host): boolean;
  edit(options: Options): void;
  /** `spares` are the buffers of earlier panes, to be used again. */
  advance(events: Rust.DisplayEvent[], milliseconds: number, isResumed: boolean, spares: ArrayBuffer[]): Frame;
  png(): Bytes;
  svg(): Bytes;
  compare(): Rust.Comparison;
  algorithmSheet(): Bytes;
}

export interface Request {
  method: keyof Methods;
  parameters: unknown[];
}

export type Progress = (done: number, total: number) => void;

/** Replies come in the order of the requests, each after its progress. After a crash, the worker is of no more use. */
export type Reply = { progress: Parameters<Progress> } | { result: unknown } | { report: string } | { crash: string };
