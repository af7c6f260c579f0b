// Runs the emulator, away from the page's thread.

import { Display, editableText, initSync, Project } from "../../generated/emulator";
import type { Bytes, Comparison, Frame, Methods, Pane, Reply, Request, Update } from "./protocol";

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

/** Few enough to stay in the first-level cache between the module's conversion and the copy. */
const PIXELS_AT_ONCE = 2048;

function copyPane(side: number, [width, height]: [number, number], spares: ArrayBuffer[]): Pane {
  const count = width * height;
  const spare = spares.pop();
  const pixels = spare?.byteLength === count * 4 ? spare : new ArrayBuffer(count * 4);
  const copy = new Uint32Array(pixels);
  for (let start = 0; start < count; start += PIXELS_AT_ONCE) {
    const end = Math.min(start + PIXELS_AT_ONCE, count);
    // The call may grow the memory, which replaces its buffer.
    const address = opened().pixels(side, start, end);
    copy.set(new Uint32Array(memory.buffer, address, end - start), start);
  }
  return { width, height, pixels };
}

// The emulator calls it by this name.
Object.assign(globalThis, {
  reportProgress: (done: number, total: number) => postMessage({ progress: [done, total] } satisfies Reply),
});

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
  ask: (question): unknown => JSON.parse(project.ask(toJson(question))),
  editableText,
  render: (options, settings) => project.render(toJson(options), toJson(settings)) as Bytes,
  gif: (options, settings, seconds) => project.gif(toJson(options), toJson(settings), seconds) as Bytes,
  open(options, host) {
    display?.free();
    display = undefined;
    display = new Display(project, toJson(options), toJson(host));
    return display.isLoaded();
  },
  edit: (options) => opened().edit(project, toJson(options)),
  advance(events, milliseconds, isResumed, spares) {
    const start = performance.now();
    const json = opened().advance(toJson(events), milliseconds, isResumed);
    const { sizes, ...rest } = JSON.parse(json) as Update;
    const panes = sizes.map((size, side) => size && copyPane(side, size, spares));
    return { ...rest, panes, sound: opened().takeSound(), milliseconds: performance.now() - start };
  },
  png: () => opened().png() as Bytes,
  svg: () => opened().svg() as Bytes,
  compare: () => JSON.parse(opened().compare()) as Comparison,
  algorithmSheet: () => opened().algorithmSheet() as Bytes,
};

/** Half of a surrogate pair is valid in JavaScript's text, but not in Rust's. */
function toJson(request: unknown): string {
  return JSON.stringify(request, (_, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
  );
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
