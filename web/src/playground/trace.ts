import { button, download, field, make } from "../dom";
import { Emulator } from "../emulator/client";
import type { Topic, Trace } from "../emulator/protocol";
import { type Project, withFiles } from "../project/project";
import { answerIn, figure, table } from "./answer";
import type { Tab } from "./tabs";
import { GRID_FILE, traceForm, type TraceForm } from "./trace-form";

const TYPING_PAUSE_MILLISECONDS = 200;

/** `randscan trace`: a form, and the answer with its table and its figure. */
export function traceTab(topics: Topic[], project: () => Project): Tab {
  // It has a worker of its own, which a new question can stop.
  const emulator = new Emulator();
  const select = make("select", {}, ...topics.map(({ name }) => new Option(name)));
  const [about, controls, command] = [make("summary"), make("div", { class: "contents" }), make("code")];
  const [form, result] = [make("div", { class: "form" }, field("Topic", select), controls), make("div")];
  const explanations = make("dl");
  const [forms, show] = [new Map<Topic, TraceForm>(), answerIn(result)];
  let [shownTopic, timer]: [Topic?, ReturnType<typeof setTimeout>?] = [];

  const update = () => {
    const topic = topics[select.selectedIndex];
    if (!topic) return;
    const current = forms.get(topic) ?? traceForm(topic);
    forms.set(topic, current);
    if (topic !== shownTopic) controls.replaceChildren(...current.elements);
    explanations.replaceChildren(...current.explanations);
    [shownTopic, about.textContent, command.textContent] = [
      topic,
      `${topic.about}. Click for help.`,
      `randscan trace ${current.line()}`,
    ];
    if (emulator.isBusy) emulator.stop();
    emulator.setFiles(withFiles(project(), [[GRID_FILE, current.grid()]]));
    void show(emulator.ask("trace", { line: current.line() }).then((trace) => layOut(trace, topic.name)));
  };
  form.addEventListener("input", (event) => {
    clearTimeout(timer);
    if (event.target === select) update();
    else timer = setTimeout(update, TYPING_PAUSE_MILLISECONDS);
  });
  const content = make(
    "div",
    { class: "answer" },
    form,
    make("details", {}, about, explanations),
    make("p", { class: "command" }, command),
    result,
  );
  return { label: "Trace", content, shown: update };
}

function layOut({ parts, figure: svg, csv, warnings }: Trace, name: string): Node[] {
  const text = make(
    "div",
    {},
    make("h2", {}, parts.title),
    make("pre", {}, parts.introduction.join("\n")),
    ...parts.tables.map(table),
    make("pre", { class: "conclusion", tabindex: "0" }, parts.conclusion),
  );
  const saving = make(
    "div",
    { class: "row" },
    button("Save the figure", () => download(`trace-${name}.svg`, svg, "image/svg+xml")),
    button("Save the table", () => download(`trace-${name}.csv`, csv, "text/csv")),
  );
  const picture = make("div", {}, figure(svg, "image/svg+xml", `Figure: ${parts.title}`), saving);
  const reports = warnings.map((warning) => make("pre", { class: "report warning", tabindex: "0" }, warning));
  return [...reports, make("div", { class: "columns" }, text, picture)];
}
