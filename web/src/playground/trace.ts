import { field, make, messageOf } from "../dom";
import { Cancelled, Emulator } from "../emulator/client";
import type { Topic, WorkedAnswer } from "../emulator/protocol";
import type { Exercise, Shared } from "../project/link";
import { withFiles } from "../project/project";
import { type Answer, AnswerView, figure, fileSaving, savingButtons, table } from "./answer";
import { type Desk, withExercise } from "./desk";
import { AnswerBox, marksList, submissions } from "./marking";
import type { Saving, Tab } from "./tabs";
import { commandLine, GRID_FILE, sampleOf, traceForm, type TraceForm, withLabels, wordsOf } from "./trace-form";
import type { Workspace } from "./workspace";

const TYPING_PAUSE_MILLISECONDS = 200;

/** `randscan trace`: a form, and the answer with its figure, its table and the marks. */
export class TraceTab implements Tab {
  readonly name = "trace";
  readonly label = "Trace";
  readonly content: HTMLElement;
  /** A worker of its own, which a new question can stop. */
  private readonly emulator = new Emulator();
  private readonly select = make("select");
  private readonly controls = make("div", { class: "contents" });
  private readonly about = make("summary");
  private readonly explanations = make("dl");
  private readonly command = make("code");
  private readonly result = new AnswerView();
  private readonly answerBox: AnswerBox;
  private form: (TraceForm & { topic: Topic }) | undefined;
  /** All that the answer on show depends on. */
  private asked: unknown[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly topics: Topic[],
    private readonly workspace: Workspace,
    chooseAnswers: () => void,
  ) {
    this.answerBox = new AnswerBox(workspace, chooseAnswers);
    this.select.append(...topics.map(({ name }) => new Option(name)));
    this.select.addEventListener("input", () =>
      workspace.set({ homework: { ...workspace.desk.homework, topic: this.select.value } }),
    );
    this.content = make(
      "div",
      { class: "answer" },
      make("div", { class: "form" }, field("Topic", this.select), this.controls),
      make("details", {}, this.about, this.explanations, make("p", {}, "The same in a terminal: ", this.command)),
      this.answerBox.element,
      this.result.element,
    );
  }

  /** Whether a dropped file is an answer to mark. */
  get takesAnswers(): boolean {
    return !this.answerBox.element.hidden;
  }

  show(desk: Desk): void {
    const [topic, exercise] = this.exerciseOn(desk);
    const asked = [JSON.stringify(exercise), desk.homework.answer, desk.answerFiles, desk.project.files];
    if (asked.every((each, index) => each === this.asked[index])) return;
    this.asked = asked;
    const isTyping = topic === this.form?.topic;
    if (!isTyping) this.showForm(topic);
    this.form?.show(exercise.values);
    this.answerBox.show(desk);
    const words = wordsOf(topic, exercise.values);
    this.command.textContent = commandLine(words);
    this.result.expire();
    clearTimeout(this.timer);
    const ask = () => void this.result.show(this.workOut(topic, words, exercise, desk));
    this.timer = setTimeout(ask, isTyping ? TYPING_PAUSE_MILLISECONDS : 0);
  }

  savings(): Saving[] {
    return this.result.savings;
  }

  shared(desk: Desk): Shared {
    const [, exercise] = this.exerciseOn(desk);
    return { tab: this.name, exercise, ...(readsProject(exercise, desk) && { project: desk.project }) };
  }

  private exerciseOn({ homework }: Desk): [Topic, Exercise] {
    const topic = this.topics.find(({ name }) => name === homework.topic) ?? this.topics[0];
    if (!topic) throw new TypeError("trace has no topics");
    return [topic, homework.exercises.find((each) => each.topic === topic.name) ?? sampleOf(topic)];
  }

  private showForm(topic: Topic): void {
    const form = traceForm(topic, (key, value) => {
      const { desk } = this.workspace;
      const values = { ...this.exerciseOn(desk)[1].values, [key]: value };
      this.workspace.set({ homework: withExercise(desk.homework, { topic: topic.name, values }) });
    });
    this.form = { ...form, topic };
    this.select.value = topic.name;
    this.about.textContent = `${topic.about}. Click for help.`;
    this.controls.replaceChildren(...form.elements);
    this.explanations.replaceChildren(...form.explanations);
  }

  private async workOut(topic: Topic, words: string[], { values }: Exercise, desk: Desk): Promise<Answer> {
    if (this.emulator.isBusy) this.emulator.stop();
    this.emulator.setFiles(withFiles(desk.project, values.grid ? [[GRID_FILE, values.grid]] : []));
    const answer = await this.emulator.ask("trace", { words, answers: submissions(desk) }).catch((error: unknown) => {
      throw error instanceof Cancelled ? error : new Error(withLabels(messageOf(error), topic));
    });
    this.answerBox.element.hidden = !answer.canBeMarked;
    return layOut(answer, topic);
  }
}

function readsProject({ values }: Exercise, { project }: Desk): boolean {
  return Object.values(values).some((value) => project.files.has(value.trim().replace(/^\.\//, "")));
}

function layOut({ parts, figure: svg, csv, warnings, marks }: WorkedAnswer, topic: Topic): Answer {
  const reword = (text: string) => withLabels(text, topic);
  const savings = [
    fileSaving("Save the figure", "The figure, as SVG.", `trace-${topic.name}.svg`, svg, "image/svg+xml"),
    fileSaving("Save the table", "The steps, as CSV.", `trace-${topic.name}.csv`, csv, "text/csv"),
  ];
  if (marks)
    savings.push(fileSaving("Save the marks", "A row for each answer, as CSV.", "marks.csv", marks.csv, "text/csv"));
  const picture = make("div", {}, figure(svg, "image/svg+xml", `Figure: ${parts.title}`), savingButtons(savings));
  const working = make(
    "div",
    {},
    make("pre", {}, reword(parts.introduction.join("\n"))),
    ...parts.tables.map((cells) => table({ ...cells, rows: cells.rows.map((row) => row.map(reword)) })),
    make("pre", { class: "conclusion", tabindex: "0" }, reword(parts.conclusion)),
  );
  const nodes = [
    ...warnings.map((warning) => make("pre", { class: "report warning", tabindex: "0" }, reword(warning))),
    ...(marks ? [marksList(marks, reword)] : []),
    make("h2", {}, parts.title),
    make("div", { class: "columns" }, picture, working),
  ];
  return { nodes, savings };
}
