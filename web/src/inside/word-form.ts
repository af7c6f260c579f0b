import { button, make, setText, whenChanged } from "../dom";
import type { ChosenWord, InsideAction } from "../emulator/protocol";

interface Shown {
  word: ChosenWord | null;
  isChanged: boolean;
  problem: string | null;
}

/** Changes the word that was clicked. */
export class WordForm {
  readonly element = make("form", { class: "word-form" });
  private readonly input = make("input", { autocomplete: "off", autocapitalize: "characters", spellcheck: "false" });
  private readonly name = make("span");
  private readonly decimal = make("span", { class: "decimal" });
  private readonly controls = make(
    "span",
    { class: "contents" },
    make("label", {}, this.name, this.input),
    this.decimal,
    make("button", { class: "primary" }, "Change"),
  );
  private readonly hint = make("span", { class: "hint" }, "Click a word to change it.");
  private readonly problem = make("p", { class: "problem", role: "status" });
  private readonly undo: HTMLElement;
  private address = 0;

  constructor(send: (action: InsideAction) => void) {
    this.undo = button("Undo all", () => send({ type: "undoWrites" }));
    this.element.append(this.hint, this.controls, this.undo, this.problem);
    this.input.addEventListener("focus", () => this.input.select());
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      send({ type: "write", address: this.address, text: this.input.value });
    });
  }

  readonly show = whenChanged(({ word, isChanged, problem }: Shown) => {
    this.hint.hidden = word !== null;
    this.controls.hidden = word === null;
    this.undo.hidden = !isChanged;
    setText(this.problem, problem ?? "");
    this.showWord(word);
  });

  /** A text that was refused stays, to be corrected. */
  private readonly showWord = whenChanged((word: ChosenWord | null) => {
    if (!word) return;
    this.address = word.index;
    this.input.value = word.word;
    setText(this.name, `Word at ${word.address}`);
    setText(this.decimal, `= ${word.decimal}`);
    this.input.scrollIntoView({ block: "nearest" });
  });
}
