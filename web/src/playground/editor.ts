import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Line, StateEffect, StateField } from "@codemirror/state";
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

export interface Underline extends Pick<Problem, "severity" | "message"> {
  range: Range;
}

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
    /** `line` is the last one with any text, up to the cursor. */
    private readonly changed: (text: string, line: Line) => void,
    /** The user has moved the cursor to this line. */
    private readonly moved: (line: number) => void,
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

  underline(marks: Underline[]): void {
    const diagnostics = marks.map(({ range, severity, message }) => ({ ...this.clamped(range), severity, message }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Marks the line that the beam is drawing, or that the pointer is on. */
  markLine(number: number | undefined): void {
    const line = this.line(number);
    const marks = Decoration.set(line ? [Decoration.line({ class: "drawn-line" }).range(line.from)] : []);
    this.view.dispatch({ effects: setDrawnLine.of(marks) });
  }

  /** Only the editor scrolls, so that the picture stays where it is. */
  scrollToLine(number: number | undefined): void {
    const line = this.line(number);
    if (!line) return;
    const { top, bottom } = this.view.lineBlockAt(line.from);
    const scroller = this.view.scrollDOM;
    const isInView = top >= scroller.scrollTop && bottom < scroller.scrollTop + scroller.clientHeight;
    if (!isInView) scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  /** The picture keeps the keys. */
  selectLine(number: number): void {
    const line = this.line(number);
    if (line) this.view.dispatch({ selection: { anchor: line.from, head: line.to } });
    this.scrollToLine(number);
  }

  select(range: Range): void {
    const { from, to } = this.clamped(range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  replace(range: Range, insert: string): void {
    const { from, to } = this.clamped(range);
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
    this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }

  private line(number: number | undefined): Line | undefined {
    const { doc } = this.view.state;
    return number !== undefined && number <= doc.lines ? doc.line(number) : undefined;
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
      OTHER_FORMATS.test(name) ? [] : assistance(this.ask, name),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      keymap.of([{ key: "F8", run: nextDiagnostic }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${name}`, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        const hasMoved = transactions.some((change) => change.isUserEvent("select"));
        if (hasMoved) this.moved(state.doc.lineAt(state.selection.main.head).number);
        if (!docChanged) return;
        let line = state.doc.lineAt(state.selection.main.head);
        while (line.number > 1 && line.text.trim() === "") line = state.doc.line(line.number - 1);
        this.changed(state.doc.toString(), line);
      }),
    ];
  }
}
