// The part of the Trace tab that takes a student's answer, and shows its mark.

import { button, field, make } from "../dom";
import type { Marks, QuestionOf } from "../emulator/protocol";
import type { Desk } from "./desk";
import type { Workspace } from "./workspace";

const TYPED_NAME = "Your answer";
const PLACEHOLDER = "Paste your table or your points here, or drop files on the page.";

export class AnswerBox {
  readonly element: HTMLElement;
  private readonly text = make("textarea", { rows: "2", placeholder: PLACEHOLDER, spellcheck: "false" });
  private readonly names = make("span");
  private readonly clear: HTMLElement;

  constructor(workspace: Workspace, chooseFiles: () => void) {
    this.text.addEventListener("input", () =>
      workspace.set({ homework: { ...workspace.desk.homework, answer: this.text.value } }),
    );
    this.clear = button("Remove the files", () => workspace.set({ answerFiles: [] }));
    const files = make("div", { class: "row" }, button("Mark files…", chooseFiles), this.clear, this.names);
    this.element = make("div", { class: "marking", hidden: "" }, field("Your answer, to be marked", this.text), files);
  }

  show({ homework: { answer }, answerFiles }: Desk): void {
    if (this.text.value !== answer) this.text.value = answer;
    this.text.rows = Math.min(Math.max(answer.split("\n").length, 2), 8);
    this.names.textContent = answerFiles.map(([name]) => name).join(", ");
    this.clear.hidden = answerFiles.length === 0;
  }
}

export function submissions({ homework: { answer }, answerFiles }: Desk): QuestionOf<"trace">["answers"] {
  const all = answer.trim() === "" ? answerFiles : [[TYPED_NAME, answer] as const, ...answerFiles];
  return all.map(([name, content]) => ({
    name,
    bytes: [...(typeof content === "string" ? new TextEncoder().encode(content) : content)],
  }));
}

export function marksList({ report: { answers, summary } }: Marks, reword: (text: string) => string): HTMLElement {
  const rows = answers.map(({ file, result, problem, explanation }) =>
    make(
      "p",
      { class: `mark ${result}` },
      make("b", {}, `${file}: ${result}`),
      reword(` ${problem ?? ""} ${explanation ?? ""}`),
    ),
  );
  return make("div", { role: "status" }, ...rows, answers.length > 1 ? make("p", {}, summary) : "");
}
