import { hasError } from "../display/runner";
import type { DisplayView } from "../display/view";
import { button, make } from "../dom";
import type { Check } from "../emulator/protocol";
import { stem } from "../project/project";
import { type Answer, AnswerView, figure, fileSaving, savingButtons, table } from "./answer";
import { currentCheck } from "./desk";
import { ProgressBar } from "./progress";
import type { Tab } from "./tabs";

const HAS_ERROR = "The program has an error, so there is nothing to measure.";

/** `randscan compare`, for the refresh that the display has reached. */
export function compareTab(view: DisplayView): Tab {
  const measures = new AnswerView();
  const sheet = new AnswerView();
  const progress = new ProgressBar("Drawing with every algorithm", () => view.interrupt());
  let measured: Check | undefined;
  let name = "";

  const compare = async (): Promise<Answer> => {
    const {
      time,
      rows,
      notes: [verdict = "", ...notes],
      csv,
    } = await view.emulator.call("compare", []);
    const [headings = [], ...body] = rows;
    const nodes = [
      make("p", {}, `Measured at ${time}. To measure another moment, pause there in the Display tab.`),
      make("p", { class: "verdict" }, verdict),
      table({ caption: null, headings, rows: body, isNumeric: [] }),
      ...notes.map((note) => make("p", { class: "note" }, note)),
    ];
    const savings = [fileSaving("Save the table", "The measures, as CSV.", `${name}-compare.csv`, csv, "text/csv")];
    return { nodes, savings };
  };
  const drawSheet = async (): Promise<Answer> => {
    start.disabled = true;
    const drawing = progress.during((progress) => view.emulator.call("algorithmSheet", [], { progress }));
    const png = await drawing.finally(() => (start.disabled = measured === undefined));
    const description = "The picture, drawn with each algorithm";
    const savings = [fileSaving("Save the figure", `${description}.`, `${name}-algorithms.png`, png, "image/png")];
    return { nodes: [figure(png, "image/png", description), savingButtons(savings)], savings };
  };
  const start = button("Draw it with every algorithm", () => void sheet.show(drawSheet()));
  const content = make(
    "div",
    { class: "answer" },
    make("h2", {}, "What this picture costs on each display"),
    make("div", { class: "row" }, start, progress.element),
    sheet.element,
    measures.element,
  );
  return {
    name: "compare",
    label: "Compare",
    content,
    show(desk, isEntered) {
      const check = currentCheck(desk);
      if (check && check === measured && !isEntered) return;
      // The worker is busy with a figure that is now out of date. A new one will give a new check.
      const isBusy = progress.isRunning;
      if (isBusy) view.interrupt();
      measured = check && !hasError(check) && !isBusy ? check : undefined;
      name = stem(desk.project.main);
      start.disabled = measured === undefined;
      sheet.set({ nodes: [] });
      if (measured) void measures.show(compare());
      else if (check && !isBusy) measures.set({ nodes: [make("p", { class: "report" }, HAS_ERROR)] });
      else measures.expire();
    },
    savings: () => [...measures.savings, ...sheet.savings],
    shared: ({ project }) => ({ project, tab: "compare" }),
  };
}
