import baseStyle from "../display/base.css?inline";
import displayStyle from "../display/display.css?inline";
import { DisplayView } from "../display/view";
import { make, messageOf } from "../dom";
import { Emulator } from "../emulator/client";
import type { Catalogue, Check, Options, Settings } from "../emulator/protocol";
import { MAX_FILES } from "../project/json";
import { type Content, withFiles } from "../project/project";
import elementStyle from "./element.css?inline";
import { fetchBeside, NoSuchFile, readSource, type Source } from "./source";

/** Attributes that are not options of `randscan view`. Each switches on the setting of its name. */
const SWITCHES = ["paused", "steady", "difference", "blank-moves"];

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
  readonly #sight = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) void this.#start();
  });
  readonly #changes = new MutationObserver(() => void this.#update());
  #view: DisplayView | undefined;
  #loading: Loading | undefined;
  #loaded = Promise.resolve();

  constructor() {
    super();
    const style = make("style", {}, baseStyle, displayStyle, elementStyle);
    this.attachShadow({ mode: "open" }).append(style, this.#frame, this.#report);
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

  /** The PNG file that `randscan render` writes. `options` are that command's, and add to the attributes. */
  async picture(options: Record<string, string | number | boolean> = {}): Promise<Blob> {
    await this.#start();
    const source = this.#loading?.source;
    if (!source) throw new Error(this.#report.textContent);
    const given = Object.entries(options).map(([name, value]): [string, string] => [name, String(value)]);
    // A worker of its own, so that the display goes on.
    const emulator = new Emulator();
    try {
      emulator.setFiles(source.project);
      const png = await emulator.call("render", [{ ...source.project.options, ...Object.fromEntries(given) }]);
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
      const switches = present(SWITCHES).filter(({ value }) => value !== "false");
      const settings = switches.map(({ name }): [string, string] => [name, "on"]);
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
      const input = base && options.input;
      const events: [string, Content][] = input ? [[input, await fetchBeside(base, input, known.maxFileBytes)]] : [];
      if (loading !== this.#loading) return;
      // An attribute overrides what a link has stored.
      const stored = Object.entries(project.settings).filter(([name]) => !(name in options));
      const whole = {
        ...withFiles(project, events),
        options: { ...project.options, ...options },
        settings: { ...Object.fromEntries(stored), ...settings },
      };
      loading.source = { project: whole, base };
      this.#view ??= new DisplayView(known, new Emulator(), { check: (check) => void this.#check(check, known) });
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

  /** Fetches the files that the program lacks, or else shows its errors. */
  async #check({ problems, missing }: Check, { maxFileBytes }: Catalogue): Promise<void> {
    const loading = this.#loading;
    if (!loading?.source) return;
    const { source, fetched } = loading;
    const reports = problems.filter(({ severity }) => severity === "error").map(({ report }) => report);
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
    this.#show(reports);
    loading.finish();
  }

  #show(reports: string[]): void {
    this.#report.textContent = reports.join("\n\n");
    this.#report.hidden = reports.length === 0;
  }
}
