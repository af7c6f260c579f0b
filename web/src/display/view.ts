import { download, make, setText, whenChanged } from "../dom";
import { type Emulator, ignore } from "../emulator/client";
import type { Catalogue, Check, DisplayEvent, Frame, Host, Options, Settings, State } from "../emulator/protocol";
import { InsideView } from "../inside/panel";
import { type Project, stem } from "../project/project";
import { settingsPanel, toolbar } from "./controls";
import { fullScreenButton } from "./full-screen";
import { listenToKeys } from "./keyboard";
import { Keypad } from "./keypad";
import { PaneView, showItems } from "./pane";
import { listenToPointer } from "./pointer";
import { Resolution } from "./resolution";
import { hasError, Runner } from "./runner";
import { Speaker } from "./speaker";
import { stepCaptions } from "./steps";
import type { ChangeOption, Widget } from "./widgets";

export interface ViewListener {
  check(check: Check, project: Project): void;
  /** `settings` are those to store, so that the picture can be shown again. */
  state?(state: State, settings: Settings): void;
  /** The listener stores this file of kept values in its project, and passes that to `follow`. */
  kept?(name: string, text: string): void;
  /** The listener changes its project, and passes it to `edit`. */
  changeOption: ChangeOption;
}

const ERROR_NOTE = "The program has an error, so the picture is not up to date.";
const CALM_NOTE = "Paused and steady, because your system asks for less motion. Press Run to start.";

/** A running display with its controls. The playground and `<randscan-display>` both show one. */
export class DisplayView {
  readonly element = make("div", { class: "display" });
  private readonly panes = [new PaneView("vector"), new PaneView("raster")] as const;
  private readonly picture = make("div", {
    class: "panes",
    tabindex: "0",
    role: "application",
    "aria-label": "The picture. It takes the program's keys.",
  });
  private readonly status = make("span", { class: "items" });
  private readonly message = make("span", { class: "items" });
  private readonly printed = make("pre", { class: "printed", hidden: "", tabindex: "0", role: "group" });
  private readonly speaker = new Speaker();
  private readonly runner: Runner;
  private readonly resolution: Resolution;
  private readonly keypad: Keypad;
  private readonly widgets: Widget[];
  private state: State | undefined;
  private hasError = false;
  private name = "";
  private options: Options = {};
  /** What the user's wish for less motion has changed. */
  private calming = { isPaused: false, isSteady: false };

  constructor(
    catalogue: Catalogue,
    /** It answers other requests between frames. */
    readonly emulator: Emulator,
    host: Host,
    private readonly listener: ViewListener,
  ) {
    const send = (event: DisplayEvent) => this.runner.send(event);
    this.runner = new Runner(emulator, host, {
      frame: (frame) => this.show(frame),
      check: (check, project) => listener.check(check, project),
      kept: (name, text) => listener.kept?.(name, text),
      stalled: () => showItems(this.status, ["working…"]),
      stopped: () => {
        showItems(this.status, ["stopped"]);
        showItems(this.message, [ERROR_NOTE]);
      },
    });
    const canvases = this.panes.map((pane) => pane.canvas);
    this.resolution = new Resolution(canvases, send);
    this.keypad = new Keypad(send);
    const buttons = toolbar(catalogue, send, fullScreenButton(this.element));
    const steps = stepCaptions();
    const settings = settingsPanel(catalogue, send, listener.changeOption);
    const inside = new InsideView((action) => send({ type: "inside", action }));
    this.widgets = [buttons, steps, settings, { element: inside.element, show: (state) => inside.show(state.inside) }];
    this.printed.setAttribute("aria-label", "What the program has printed");
    this.picture.append(...this.panes.map((pane) => pane.element));
    const statusLine = make("div", { class: "status" }, this.status, this.message);
    this.element.append(
      make("div", { class: "stage" }, this.picture),
      this.keypad.element,
      buttons.element,
      steps.element,
      inside.element,
      statusLine,
      this.printed,
      settings.element,
    );

    const isRead = (key: string) => this.state?.readsAnyKey === true || this.state?.keys.includes(key) === true;
    listenToKeys(this.picture, (key) => isRead(key) || catalogue.shortcuts.includes(key), send);
    for (const side of [0, 1] as const) listenToPointer(this.panes[side].canvas, side, this.picture, send);
    // After a click on Restart, the keys must still play the game.
    buttons.element.addEventListener("click", ({ target, detail }) => {
      const readsKeys = this.state && (this.state.readsAnyKey || this.state.keys.length > 0);
      if (readsKeys && detail > 0 && target instanceof HTMLButtonElement) this.focus();
    });
    this.watchVisibility();
  }

  open(project: Project): void {
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.calming = { isPaused: isCalm, isSteady: isCalm && project.settings.steady !== "on" };
    this.name = project.main;
    this.options = project.options;
    this.state = undefined;
    this.speaker.stop();
    this.runner.open(isCalm ? { ...project, settings: { ...project.settings, steady: "on", paused: "on" } } : project);
    this.resolution.reset();
  }

  edit(project: Project): void {
    this.name = project.main;
    this.options = project.options;
    this.runner.edit(project);
  }

  follow(project: Project): void {
    this.runner.follow(project);
  }

  /** Ends a long request to the emulator. The program starts again, with the same settings. */
  interrupt(): void {
    this.runner.restart();
  }

  close(): void {
    this.speaker.stop();
    this.runner.close();
  }

  /** While the Inside panel is open, selects the words that a line has become. */
  selectLine(file: string, line: number): void {
    if (this.state?.inside?.machinery) this.runner.send({ type: "inside", action: { type: "selectLine", file, line } });
  }

  focus(): void {
    this.picture.focus({ preventScroll: true });
  }

  async savePng(): Promise<void> {
    download(`${stem(this.name)}.png`, await this.emulator.call("png", []), "image/png");
  }

  private watchVisibility(): void {
    let isInSight = false;
    const update = () => this.runner.setVisible(isInSight && !document.hidden);
    new IntersectionObserver((entries) => {
      isInSight = entries.at(-1)?.isIntersecting ?? false;
      update();
    }).observe(this.picture);
    document.addEventListener("visibilitychange", update);
  }

  private show(frame: Frame): void {
    const { state } = frame;
    const [vector, raster] = this.panes;
    this.state = state;
    if (frame.sound) this.speaker.play(frame.sound);
    if (frame.check) this.hasError = hasError(frame.check);
    frame.panes.forEach((pane, side) => pane && this.panes[side]?.paint(pane));
    this.resolution.measure(frame);
    vector.showCaption(state.captions[0]);
    raster.showCaption(state.captions[1]);
    raster.showAxes(state.axes);
    this.arrange({
      ratio: state.screen[0] / state.screen[1],
      shown: state.settings.display ?? "both",
      takesDrags: state.readsPen || state.settings.zoom !== "1",
      isPaused: state.settings.paused === "on",
    });
    this.calming.isPaused &&= state.settings.paused === "on";
    this.calming.isSteady &&= state.settings.steady === "on";
    showItems(this.status, state.status);
    const note = state.message.length === 0 && this.calming.isPaused ? [CALM_NOTE] : state.message;
    showItems(this.message, this.hasError ? [ERROR_NOTE, ...state.message] : note);
    setText(this.printed, state.printed.join("\n"));
    this.printed.toggleAttribute("hidden", state.printed.length === 0);
    this.keypad.show({ keys: state.keys, readsAnyKey: state.readsAnyKey });
    for (const widget of this.widgets) widget.show(state, this.options);
    // Without a picture there is nothing to save, and the program's error is already on show.
    if (state.wantsScreenshot) this.savePng().catch(ignore);
    const own = Object.entries(state.changed).filter(([name]) => name !== "steady" || !this.calming.isSteady);
    this.listener.state?.(state, Object.fromEntries(own));
  }

  private readonly arrange = whenChanged(
    (layout: { ratio: number; shown: string; takesDrags: boolean; isPaused: boolean }) => {
      this.picture.style.setProperty("--ratio", `${layout.ratio}`);
      this.picture.dataset.shown = layout.shown;
      this.picture.classList.toggle("takes-drags", layout.takesDrags);
      this.element.classList.toggle("paused", layout.isPaused);
    },
  );
}
