import { messageOf } from "../dom";
import { Cancelled, type Emulator } from "../emulator/client";
import type { Check, DisplayEvent, Frame, Host, Settings } from "../emulator/protocol";
import type { Project } from "../project/project";

/** After this long, a new edit does not wait for the program before it. */
const PATIENCE_MILLISECONDS = 1500;

export interface RunnerListener {
  /** The panes' buffers are used again after this returns. */
  frame(frame: Frame): void;
  /** `project` is the one that was checked, which may be older than the latest. */
  check(check: Check, project: Project): void;
  /** The values of `KEEP` have changed. This is their file. */
  kept(name: string, text: string): void;
  /** The frame that is being made is taking a long time. */
  stalled(): void;
  /** No more frames will come until the project changes. */
  stopped(): void;
}

/** Keeps one display running. It asks its worker for a frame at each refresh of the screen, one at a time. */
export class Runner {
  private project: Project | undefined;
  /** What the worker must do to catch up with `project`. */
  private change: "open" | "edit" | undefined;
  private isOpen = false;
  /** What a new worker needs, to go on where the last one was stopped. */
  private settings: Settings = {};
  private size: DisplayEvent | undefined;
  private events: DisplayEvent[] = [];
  private spares: ArrayBuffer[] = [];
  /** The latest project that ran promptly and without an error. A new worker runs it while `project` has an error. */
  private lastGood: Project | undefined;
  private isVisible = false;
  private isMoving = false;
  private isResumed = true;
  private isScheduled = false;
  private work: "none" | "running" | "stalled" = "none";
  /** The time of a refresh that came while the worker was busy. */
  private missedTime: number | undefined;

  constructor(
    private readonly emulator: Emulator,
    private readonly host: Host,
    private readonly listener: RunnerListener,
  ) {}

  open(project: Project): void {
    this.project = project;
    this.change = "open";
    this.settings = project.settings;
    this.lastGood = undefined;
    this.events = [];
    this.wake();
  }

  /** Like `open`, but the user's settings stay, and so does the picture if the project has an error. */
  edit(project: Project): void {
    this.change ??= "edit";
    this.project = project;
    this.wake();
  }

  /** For a project that differs only in the file of its kept values. The program goes on. */
  follow(project: Project): void {
    if (this.project) this.project = project;
  }

  send(event: DisplayEvent): void {
    if (event.type === "resized") this.size = event;
    const last = this.events.at(-1);
    if (event.type === last?.type && (event.type === "pointerMoved" || event.type === "resized")) this.events.pop();
    // A slider sends many values, and each one of a `PARAM` compiles the file again.
    if (event.type === "set" && last?.type === "set" && sameKeys(event.settings, last.settings)) this.events.pop();
    this.events.push(event);
    this.wake();
  }

  /** Out of sight, the clock stands still. */
  setVisible(isVisible: boolean): void {
    this.isVisible = isVisible;
    this.isResumed = true;
    this.wake();
  }

  /** Ends whatever the worker is doing, and goes on with a new one. */
  restart(): void {
    this.emulator.stop();
    this.change = "open";
    this.wake();
  }

  /** Frees the worker. */
  close(): void {
    this.project = undefined;
    this.emulator.stop();
  }

  private get hasWork(): boolean {
    const isWanted = this.events.length > 0 || (this.isMoving && this.isVisible);
    return this.project !== undefined && (this.change !== undefined || (this.isOpen && isWanted));
  }

  private wake(): void {
    if (this.work === "stalled" && this.change) this.emulator.stop();
    if (this.isScheduled || !this.hasWork) return;
    this.isScheduled = true;
    requestAnimationFrame((time) => {
      this.isScheduled = false;
      if (this.work === "none") void this.step(time);
      else this.missedTime = time;
      if (this.work !== "stalled") this.wake();
    });
  }

  private async step(time: number): Promise<void> {
    const project = this.project;
    if (!project || !this.hasWork) return;
    this.work = "running";
    this.missedTime = undefined;
    const timer = setTimeout(() => {
      this.work = "stalled";
      this.listener.stalled();
      this.wake();
    }, PATIENCE_MILLISECONDS);
    try {
      this.deliver(await this.nextFrame(project, time), project);
    } catch (error) {
      this.isOpen = false;
      if (!(error instanceof Cancelled)) {
        this.listener.stopped();
        this.listener.check(failedCheck(error), project);
      }
    }
    clearTimeout(timer);
    this.work = "none";
    this.isResumed ||= !this.isMoving;
    // To wait for the next refresh would halve the rate of a picture that is only a little too slow.
    this.catchUp();
    this.wake();
  }

  private catchUp(): void {
    if (this.missedTime !== undefined) void this.step(this.missedTime);
  }

  private async nextFrame(project: Project, time: number): Promise<Frame> {
    const { emulator, change } = this;
    const events = this.events.splice(0);
    this.change = undefined;
    if (change === "open" || !this.isOpen || !emulator.isRunning) {
      const first = events.filter((event) => event.type !== "resized");
      events.splice(0, Infinity, ...(this.size ? [this.size] : []), { type: "set", settings: this.settings }, ...first);
      await this.openInWorker(project);
      this.isOpen = true;
      this.isResumed = true;
    } else if (change === "edit") {
      emulator.setFiles(project);
      await emulator.call("edit", [project.options]);
    }
    const spares = this.spares.splice(0);
    const { isResumed } = this;
    this.isResumed = false;
    return emulator.call("advance", [events, time, isResumed, spares], { transfer: spares });
  }

  private async openInWorker(project: Project): Promise<void> {
    const { emulator, host, lastGood } = this;
    emulator.setFiles(project);
    if ((await emulator.call("open", [project.options, host])) || !lastGood) return;
    emulator.setFiles(lastGood);
    await emulator.call("open", [lastGood.options, host]);
    emulator.setFiles(project);
    await emulator.call("edit", [project.options]);
  }

  private deliver(frame: Frame, project: Project): void {
    const { state, check, kept, panes } = frame;
    this.isMoving = !state.isIdle;
    // Another project is about to be opened.
    if (this.change === "open") return;
    if (check && !hasError(check) && this.work !== "stalled") this.lastGood = project;
    this.settings = { ...state.changed, paused: state.settings.paused ?? "off" };
    this.listener.frame(frame);
    if (check) this.listener.check(check, project);
    if (kept) this.listener.kept(kept.name, kept.text);
    this.spares = panes.flatMap((pane) => (pane ? [pane.pixels] : []));
  }
}

export function hasError({ problems }: Check): boolean {
  return problems.some((problem) => problem.severity === "error");
}

/** An error that has no place in the program. */
export function failedCheck(error: unknown): Check {
  const report = messageOf(error);
  return { problems: [{ severity: "error", message: report, report, places: [], fix: null }], missing: [] };
}

function sameKeys(first: Settings, second: Settings): boolean {
  return Object.keys(first).join() === Object.keys(second).join();
}
