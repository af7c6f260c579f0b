import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Problem, Range } from "../emulator/protocol";
import { type Ask, assistance } from "./assist";

/** Files of these kinds are not in the language, so they get no colours. */
const OTHER_FORMATS = /\.(csv|tsv|events|obj|svg|hpgl?|hgl|plt|tek)$/i;

const MAX_REMEMBERED_FILES = 50;

const setDrawnLine = StateEffect.define<DecorationSet>();
const drawnLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setDrawnLine))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Shows one file at a time. A file that is shown again has its cursor and its history of edits, as it had before. */
export class Editor {
  private readonly view = new EditorView();
  /** The latest first. */
  private earlier: { name: string; state: EditorState }[] = [];
  private name: string | undefined;

  constructor(
    private readonly ask: Ask,
    private readonly changed: (name: string, text: string) => void,
  ) {}

  get element(): HTMLElement {
    return this.view.dom;
  }

  show(name: string, text: string): void {
    if (this.name !== undefined) this.earlier.unshift({ name: this.name, state: this.view.state });
    const kept = this.earlier.find((each) => each.name === name && each.state.doc.toString() === text);
    this.earlier = this.earlier.filter((each) => each !== kept).slice(0, MAX_REMEMBERED_FILES);
    const state = kept?.state ?? EditorState.create({ doc: text, extensions: this.setUp(name) });
    this.name = name;
    if (state === this.view.state) return;
    this.view.setState(state);
    this.view.dispatch({ effects: EditorView.scrollIntoView(state.selection.main.head) });
  }

  /** `text` is what was checked. Nothing is underlined in a text that has changed since. */
  underline(problems: Problem[], text: string): void {
    const { state } = this.view;
    if (state.doc.toString() !== text) return;
    const diagnostics = problems.flatMap(({ range, severity, message }) =>
      range ? [{ ...this.clamped(range), severity, message }] : [],
    );
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** Marks the line that the beam is drawing. */
  markLine(number: number | null): void {
    const { doc } = this.view.state;
    const line = number !== null && number <= doc.lines ? doc.line(number) : undefined;
    const marks = Decoration.set(line ? [Decoration.line({ class: "drawn-line" }).range(line.from)] : []);
    this.view.dispatch({ effects: setDrawnLine.of(marks) });
    if (!line) return;
    // Only the editor scrolls, so that the picture stays where it is.
    const [{ top, bottom }, scroller] = [this.view.lineBlockAt(line.from), this.view.scrollDOM];
    const isInView = top >= scroller.scrollTop && bottom < scroller.scrollTop + scroller.clientHeight;
    if (!isInView) scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  select(range: Range): void {
    const { from, to } = this.clamped(range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** Does nothing if the text is no longer `checked`. */
  replace(range: Range, insert: string, checked: string): void {
    if (this.view.state.doc.toString() !== checked) return;
    const { from, to } = this.clamped(range);
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
    this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }

  private clamped([from, to]: Range): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }

  private setUp(name: string): Extension {
    return [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      history(),
      EditorView.lineWrapping,
      search({ top: true }),
      drawnLine,
      OTHER_FORMATS.test(name) ? [] : assistance(this.ask),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      // Unless it accepts a completion, Tab leaves the editor, so that the keyboard is never trapped.
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "F8", run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${name}`, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.changed(name, state.doc.toString());
      }),
    ];
  }
}
