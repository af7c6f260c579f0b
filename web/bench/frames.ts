// Prints the time of a side-by-side frame in the worker, and in the command on one core.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Request } from "../src/emulator/protocol";
import { expect, test } from "../tests/harness";
import { PROJECT } from "../tests/site";

const FRAMES = 60;
const ROUNDS = 5;
const COMMAND = process.env.RANDSCAN ?? join(PROJECT, "target/release/randscan");

const read = (path: string) => readFileSync(join(PROJECT, path), "utf8");
const lines = (count: number, length: number) =>
  read("benches/scenes/lines.df")
    .replace("count = 500", `count = ${count}`)
    .replace("length = 100", `length = ${length}`);

const SCENES = [
  { name: "demo", size: 900, program: read("displayfiles/demo.df") },
  { name: "colour", size: 900, program: read("displayfiles/colour.df") },
  { name: "light", size: 1024, program: lines(500, 100) },
  { name: "storm", size: 1024, program: lines(10_000, 100) },
  { name: "dust", size: 1024, program: lines(100_000, 8) },
  { name: "points", size: 800, program: read("benches/scenes/points.df") },
];

interface Timer {
  /** Lets the worker make this many frames, and gives their mean time. */
  timeFrames(count: number): Promise<number>;
}

/** Makes each request advance by exactly one frame, and holds the requests while nothing is being timed. */
function installTimer(): void {
  let [ticks, wanted, isHeld] = [0, 0, false];
  let [times, finish, release] = [[] as number[], () => {}, () => {}];
  window.Worker = class extends Worker {
    constructor(address: string | URL, options?: WorkerOptions) {
      super(address, options);
      this.addEventListener("message", ({ data }: MessageEvent<{ result?: Partial<Frame> }>) => {
        if (data.result?.milliseconds === undefined || times.length >= wanted) return;
        if (times.push(data.result.milliseconds) === wanted) finish();
      });
    }

    override postMessage(request: Request, transfer?: Transferable[] | StructuredSerializeOptions): void {
      const send = () => super.postMessage(request, transfer as Transferable[]);
      if (request.method !== "advance") {
        send();
        return;
      }
      request.parameters[1] = (ticks++ * 1000) / 60;
      if (isHeld && times.length >= wanted) release = send;
      else send();
    }
  };
  const timer: Timer = {
    async timeFrames(count) {
      [times, wanted, isHeld] = [[], count, true];
      const finished = new Promise<void>((resolve) => (finish = resolve));
      release();
      release = () => {};
      await finished;
      return times.reduce((sum, time) => sum + time) / count;
    },
  };
  Object.assign(window, timer);
}

function timeCommand(program: string, size: number): number {
  const options = `render - --size ${size} --duration 1 --fps ${FRAMES} --format ppm -o -`.split(" ");
  const start = performance.now();
  execFileSync("taskset", ["-c", "0", COMMAND, ...options], { input: program, stdio: ["pipe", "ignore", "pipe"] });
  return (performance.now() - start) / FRAMES;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;

test.use({ viewport: { width: 2200, height: 1200 } });

for (const { name, size, program } of SCENES) {
  test(`a frame of ${name}`, async ({ page, site }) => {
    await page.addInitScript(installTimer);
    const style = `width: ${2 * size + 4}px; --pane-height: ${size}px`;
    const source = site.add(`${name}.df`, Buffer.from(program));
    await page.goto(site.addPage(`<randscan-display bare src="${source}" style="${style}"></randscan-display>`));
    await expect(page.locator(`canvas[width='${size}']`)).toHaveCount(2);
    const timeWorker = () => page.evaluate((count) => (window as unknown as Timer).timeFrames(count), FRAMES);
    // The browser optimises the module while it runs.
    await timeWorker();
    const [inWorker, inCommand] = [[] as number[], [] as number[]];
    for (let round = 0; round < ROUNDS; round++) {
      inWorker.push(await timeWorker());
      inCommand.push(timeCommand(program, size));
    }
    const [worker, command] = [median(inWorker), median(inCommand)];
    const ratio = median(inWorker.map((time, round) => time / (inCommand[round] ?? NaN)));
    console.log(`${name}: worker ${worker.toFixed(1)} ms, command ${command.toFixed(1)} ms, ${ratio.toFixed(2)}×`);
  });
}
