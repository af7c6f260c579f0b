import "../display/base.css";
import "../display/display.css";
import "./page.css";
import "./editor.css";
import "./tabs.css";

import { Emulator } from "../emulator/client";
import { attempt, byId, onClick, prepareDialogs, showDialog } from "./page";
import { Playground } from "./playground";

prepareDialogs();
onClick("help", () => showDialog("help"));
void attempt(async () => {
  const emulator = new Emulator();
  const catalogue = await emulator.ask("catalogue", {}).finally(() => byId("waiting", HTMLElement).remove());
  const playground = new Playground(catalogue, emulator);
  await playground.workspace.openAddress();
});
