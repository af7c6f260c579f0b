import baseStyle from "../display/base.css?inline";
import displayStyle from "../display/display.css?inline";
import { DisplayView } from "../display/view";
import { make, messageOf } from "../dom";
import { Emulator } from "../emulator/client";
import type { Catalogue, Check, Options, Settings } from "../emulator/protocol";
import { MAX_FILES } from "../project/json";
import { type Content, withFiles, withOption } from "../project/project";
import insideStyle from "../inside/inside.css?inline";
import elementStyle from "./element.css?inline";
import { overridden } from "./overriding";
import { fetchBeside, NoSuchFile, readSource, type Source } from "./source";

/** Attributes that are not options of `randscan view`. Each switches the setting of its name on, or off if it is `false`. */
const SWITCHES = ["paused", "steady", "difference", "blank-moves", "inside"];

/** The loading of one program. It is dropped when the element's text or attributes change. */
interface Loading {
  signature: string;
  source?: Source;
  fetched: Set<string>;
  /** Called when no more files are needed. */
  finish(): void;
}

let catalogue: Promise<Catalogue> | undefined;

async function fetchCatalogue(): Promise<Catalogue> {
  const emulator = new Emulator();
  return emulator.ask("catalogue", {}).finally(() => emulator.stop());
}

/** `<randscan-display>`. It loads nothing until it first comes into sight. */
export class RandscanDisplay extends HTMLElement {
  readonly #frame = make("div", { class: "frame" });
  readonly #report = make("pre", { class: "report", role: "alert", tabindex: "0", hidden: "" });
  readonly #warnings = make("pre", { class: "report warning", role: "status", tabindex: "0", hidden: "" });
  readonly #sight = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) void this.#start();
  });
  readonly #changes = new MutationObserver(() => void this.#update());
  #view: DisplayView | undefined;
  #loading: Loading | undefined;
  #loaded = Promise.resolve();

  constructor() {
    super();
    const style = make("style", {}, baseStyle, displayStyle, insideStyle, elementStyle);
    this.attachShadow({ mode: "open" }).append(style, this.#frame, this.#report, this.#warnings);
  }

  connectedCallback(): void {
    this.#sight.observe(this);
  }

  disconnectedCallback(): void {
    this.#sight.disconnect();
    this.#changes.disconnect();
    this.#view?.close();
    this.#loading?.finish();
    this.#loading = undefined;
  }

  /** The PNG file that `randscan render` writes. `options` are that command's, and beat the attributes and a link. */
  async picture(options: Record<string, string | number | boolean> = {}): Promise<Blob> {
    await this.#start();
    const source = this.#loading?.source;
    if (!source) throw new Error(this.#report.textContent);
    const given = Object.entries(options).map(([name, value]): [string, string] => [name, String(value)]);
    // A worker of its own, so that the display goes on.
    const emulator = new Emulator();
    try {
      const project = overridden(source.project, Object.fromEntries(given));
      emulator.setFiles(project);
      const png = await emulator.call("render", [project.options, project.settings]);
      return new Blob([png], { type: "image/png" });
    } finally {
      emulator.stop();
    }
  }

  #start(): Promise<void> {
    this.#sight.disconnect();
    this.#changes.observe(this, { attributes: true, childList: true, characterData: true, subtree: true });
    return this.#update();
  }

  async #update(): Promise<void> {
    try {
      const known = await (catalogue ??= fetchCatalogue());
      const present = (names: string[]) => [...this.attributes].filter(({ name }) => names.includes(name));
      const options = present(known.viewOptions).map(({ name, value }): [string, string] => [name, value]);
      const settings = present(SWITCHES).map(({ name, value }): [string, string] => [
        name,
        value === "false" ? "off" : "on",
      ]);
      const signature = JSON.stringify([this.getAttribute("src"), this.textContent, options, settings]);
      if (signature !== this.#loading?.signature && this.isConnected) {
        this.#loaded = new Promise((finish) => {
          this.#loading?.finish();
          this.#loading = { signature, fetched: new Set(), finish };
          void this.#load(this.#loading, known, Object.fromEntries(options), Object.fromEntries(settings));
        });
      }
      await this.#loaded;
    } catch (error) {
      this.#show([messageOf(error)]);
    }
  }

  async #load(loading: Loading, known: Catalogue, options: Options, settings: Settings): Promise<void> {
    try {
      const { project, base } = await readSource(this, known);
      const { input } = options;
      const events: [string, Content][] = [];
      if (input && !project.files.has(input)) {
        events.push([input, await fetchBeside(base ?? new URL(this.baseURI), input, known.maxFileBytes)]);
      }
      if (loading !== this.#loading) return;
      const configured = overridden(withFiles(project, events), options);
      const whole = { ...configured, settings: { ...configured.settings, ...settings } };
      loading.source = { project: whole, base };
      this.#view ??= new DisplayView(known, new Emulator(), "element", {
        check: (check) => void this.#check(check, known),
        changeOption: (name, value) => this.#changeOption(name, value),
      });
      this.#frame.replaceChildren(this.#view.element);
      this.#view.open(whole);
      if (this.autofocus) this.#view.focus();
    } catch (error) {
      if (loading !== this.#loading) return;
      this.#view?.close();
      this.#frame.replaceChildren();
      this.#show([messageOf(error)]);
      loading.finish();
    }
  }

  #changeOption(name: string, value: string | undefined): void {
    const source = this.#loading?.source;
    if (!source) return;
    source.project = withOption(source.project, name, value);
    this.#view?.edit(source.project);
  }

  /** Fetches the files that the program lacks, or else shows its errors and warnings. */
  async #check({ problems, missing }: Check, { maxFileBytes }: Catalogue): Promise<void> {
    const loading = this.#loading;
    if (!loading?.source) return;
    const { source, fetched } = loading;
    const reportsOf = (kind: string) =>
      problems.filter(({ severity }) => severity === kind).map(({ report }) => report);
    const reports = reportsOf("error");
    const name = missing.find((name) => !fetched.has(name));
    if (source.base && name !== undefined && fetched.size < MAX_FILES) {
      fetched.add(name);
      try {
        source.project = withFiles(source.project, [[name, await fetchBeside(source.base, name, maxFileBytes)]]);
        if (loading === this.#loading) this.#view?.edit(source.project);
        return;
      } catch (error) {
        if (loading !== this.#loading) return;
        // The emulator has said that already, and with the place.
        if (!(error instanceof NoSuchFile)) reports.unshift(messageOf(error));
      }
    }
    this.#show(reports, reportsOf("warning"));
    loading.finish();
  }

  #show(errors: string[], warnings: string[] = []): void {
    for (const [element, reports] of [
      [this.#report, errors],
      [this.#warnings, warnings],
    ] as const) {
      element.textContent = reports.join("\n\n");
      element.hidden = reports.length === 0;
    }
  }
}
