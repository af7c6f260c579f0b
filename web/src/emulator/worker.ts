// Runs the emulator, away from the page's thread.

import { Display, editableText, initSync, Project } from "../../generated/emulator";
import type { Bytes, Comparison, Frame, Methods, Pane, Reply, Request } from "./protocol";

let memory: WebAssembly.Memory;
let files = new Map<string, Bytes>();
let project: Project;
let display: Display | undefined;

/** The emulator throws a string for an error in the user's input, and anything else is a crash. */
class Report extends Error {}

function opened(): Display {
  if (!display) throw new Report("error: there is no picture yet");
  return display;
}

function copyPane(side: number, [width, height]: [number, number], spares: ArrayBuffer[]): Pane {
  const [address, length] = [opened().pixels(side), width * height * 4];
  const spare = spares.pop();
  const pixels = spare?.byteLength === length ? spare : new ArrayBuffer(length);
  new Uint8Array(pixels).set(new Uint8Array(memory.buffer, address, length));
  return { width, height, pixels };
}

const methods: Methods = {
  start(module) {
    memory = initSync({ module }).memory;
    project = new Project("");
  },
  setFiles(main, sent) {
    const toBytes = (content: string | Bytes) =>
      typeof content === "string" ? new TextEncoder().encode(content) : content;
    files = new Map(sent.map(([name, content]) => [name, toBytes(content ?? files.get(name) ?? "")]));
    project.free();
    project = new Project(main);
    for (const [name, bytes] of files) project.add(name, bytes);
  },
  ask: (question): unknown => JSON.parse(project.ask(JSON.stringify(question, wellFormed))),
  editableText,
  render: (options) => project.render(JSON.stringify(options, wellFormed)) as Bytes,
  open(options) {
    display?.free();
    display = undefined;
    display = new Display(project, JSON.stringify(options, wellFormed));
  },
  edit: () => opened().edit(project),
  advance(events, milliseconds, isResumed, spares) {
    const start = performance.now();
    const json = opened().advance(JSON.stringify(events, wellFormed), milliseconds, isResumed);
    const { sizes, ...rest } = JSON.parse(json) as Frame & { sizes: ([number, number] | null)[] };
    const panes = sizes.map((size, side) => size && copyPane(side, size, spares));
    return { ...rest, panes, milliseconds: performance.now() - start };
  },
  png: () => opened().png() as Bytes,
  svg: () => opened().svg() as Bytes,
  compare: () => JSON.parse(opened().compare()) as Comparison,
  algorithmSheet: () => opened().algorithmSheet() as Bytes,
};

/** Half of a surrogate pair is valid in JavaScript's text, but not in Rust's. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

function answer({ method, parameters }: Request): [Reply, Transferable[]] {
  try {
    const result = (methods[method] as (...parameters: unknown[]) => unknown)(...parameters);
    const panes = method === "advance" ? (result as Frame).panes : [];
    return [{ result }, panes.flatMap((pane) => (pane ? [pane.pixels] : []))];
  } catch (error) {
    const report = error instanceof Report ? error.message : error;
    return [typeof report === "string" ? { report } : { crash: String(error) }, []];
  }
}

addEventListener("message", (event: MessageEvent<Request>) => {
  const [reply, transfer] = answer(event.data);
  postMessage(reply, { transfer });
});
