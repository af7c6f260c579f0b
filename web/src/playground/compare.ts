import { button, make } from "../dom";
import type { Emulator } from "../emulator/client";
import { answerIn, figure, table } from "./answer";
import type { Tab } from "./tabs";

/** `randscan compare`, for the refresh that the display has reached. */
export function compareTab(emulator: Emulator): Tab {
  const [measures, sheet] = [make("div"), make("div")];
  const [showMeasures, showSheet] = [answerIn(measures), answerIn(sheet)];
  const compare = async () => {
    const { rows, notes } = await emulator.call("compare", []);
    const [headings = [], ...body] = rows;
    const paragraphs = notes.map((note) => make("p", { class: "note" }, note));
    return [table({ caption: null, headings, rows: body, isNumeric: [] }), ...paragraphs];
  };
  const drawSheet = async () => [
    figure(await emulator.call("algorithmSheet", []), "image/png", "The picture, drawn with each algorithm"),
  ];
  const content = make(
    "div",
    { class: "answer" },
    make("h2", {}, "What this picture costs on each display"),
    measures,
    button("Draw it with every algorithm", () => void showSheet(drawSheet())),
    sheet,
  );
  return {
    label: "Compare",
    content,
    shown() {
      sheet.replaceChildren();
      void showMeasures(compare());
    },
  };
}
