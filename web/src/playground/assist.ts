// Colours, completion and explanations for the editor. They all come from the emulator's `assist` module.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { make } from "../dom";
import type { Answers, QuestionOf } from "../emulator/protocol";

type Help = "tokens" | "completions" | "hover";
/** The answer is `undefined` if the emulator has failed. The display reports that. */
export type Ask = <Type extends Help>(type: Type, question: QuestionOf<Type>) => Promise<Answers[Type] | undefined>;

/** Colours are made this many characters beyond the view, so that a scroll seldom shows plain text. */
const MARGIN = 5000;

export function assistance(ask: Ask, file: string): Extension {
  const at = (state: EditorState, offset: number) => ({ file, text: state.doc.toString(), offset });

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[\p{L}_][\p{L}\p{N}_]*/u);
    if (!word && !context.explicit) return null;
    const answer = await ask("completions", at(context.state, context.pos));
    if (!answer) return null;
    const typed = context.state.sliceDoc(answer.range[0], context.pos).toLowerCase();
    const items = answer.items.filter(({ label }) => label.toLowerCase().startsWith(typed));
    // A whole word needs no list.
    if (!context.explicit && items.some(({ label }) => label.length === typed.length)) return null;
    const options = items.map(({ label, kind, detail, summary }) => ({
      label,
      type: kind,
      detail: detail?.replace(label, "") ?? undefined,
      info: summary ?? undefined,
    }));
    return { from: answer.range[0], options };
  }

  async function explain(view: EditorView, offset: number): Promise<Tooltip | null> {
    const found = await ask("hover", at(view.state, offset));
    if (!found) return null;
    const paragraphs = found.paragraphs.map((text) => make("p", {}, ...withCode(text)));
    const example = found.example === null ? [] : [make("pre", { class: "example" }, found.example.trimEnd())];
    const dom = make(
      "div",
      { class: "explanation" },
      make("pre", {}, found.code.join("\n")),
      ...paragraphs,
      ...example,
    );
    return { pos: found.range[0], end: found.range[1], create: () => ({ dom }) };
  }

  // CodeMirror forgets an answer that it is waiting for when the view changes, as it does when colours or underlines
  // come. So F1 does the waiting itself, and then gives CodeMirror the answer at once.
  let answered: Tooltip | null | undefined;
  const explainAtCursor = (view: EditorView) => {
    const { doc, selection } = view.state;
    void explain(view, selection.main.head).then((tooltip) => {
      if (view.state.doc !== doc || !view.state.selection.eq(selection)) return;
      answered = tooltip;
      activateHover(view, selection.main.head, 1, { until: (change) => change.docChanged || !!change.selection });
      answered = undefined;
    });
    return true;
  };
  const close = (view: EditorView) => {
    view.dispatch({ effects: closeHoverTooltips });
    return false;
  };
  return [
    colours,
    colouring((state, offset) => ask("tokens", at(state, offset))),
    // Nothing is selected at first, so Enter starts a new line unless the user has chosen a word.
    autocompletion({
      override: [complete],
      selectOnOpen: false,
      icons: false,
      optionClass: ({ type = "" }) => `option-${type}`,
    }),
    hoverTooltip((view, offset) => (answered === undefined ? explain(view, offset) : answered), { hideOnChange: true }),
    keymap.of([
      // Without a list of words, Tab leaves the editor, so that the keyboard is never trapped.
      {
        key: "Tab",
        run: (view) => acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view)),
      },
      { key: "F1", run: explainAtCursor },
      { key: "Escape", run: close },
    ]),
  ];
}

/** The manual's sentences have code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? make("code", {}, part) : part));
}

const setColours = StateEffect.define<DecorationSet>();

/** The old colours move with the text until the new ones come. */
const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setColours))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

function colouring(tokens: (state: EditorState, offset: number) => Promise<Answers["tokens"] | undefined>) {
  return ViewPlugin.define((view) => {
    let [isAsking, isStale, isClosed] = [false, false, false];
    const refresh = async () => {
      isStale = true;
      if (isAsking) return;
      [isAsking, isStale] = [true, false];
      const { state } = view;
      const { from, to } = view.viewport;
      const all = (await tokens(state, (from + to) >> 1)) ?? [];
      isAsking = false;
      if (isClosed) return;
      if (view.state.doc === state.doc) {
        const near = all.filter(({ range: [start, end] }) => start < end && end > from - MARGIN && start < to + MARGIN);
        const marks = near.map(({ range, kind }) => Decoration.mark({ class: `token-${kind}` }).range(...range));
        view.dispatch({ effects: setColours.of(Decoration.set(marks, true)) });
      }
      askAgain();
    };
    const askAgain = () => {
      if (isStale) void refresh();
    };
    queueMicrotask(() => void refresh());
    return {
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged) void refresh();
      },
      destroy() {
        isClosed = true;
      },
    };
  });
}
