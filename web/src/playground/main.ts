import "../display/base.css";
import "../display/display.css";
import "./page.css";
import "./editor.css";
import "./tabs.css";

import { Emulator } from "../emulator/client";
import { attempt, onClick, prepareDialogs, showDialog } from "./page";
import { Playground } from "./playground";

prepareDialogs();
onClick("help", () => showDialog("help"));
void attempt(async () => {
  const emulator = new Emulator();
  const playground = new Playground(await emulator.ask("catalogue", {}), emulator);
  await playground.workspace.openAddress();
});
