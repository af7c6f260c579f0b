import "../display/base.css";
import "../display/display.css";
import "../inside/inside.css";
import "./page.css";
import "./editor.css";
import "./tabs.css";
import "./print.css";

import { Emulator } from "../emulator/client";
import { Drafts } from "./drafts";
import { attempt, byId, onClick, prepareDialogs, showDialog } from "./page";
import { Playground } from "./playground";

prepareDialogs();
onClick("help", () => showDialog("help"));
void attempt(async () => {
  const emulator = new Emulator();
  const loading = Promise.all([emulator.ask("catalogue", {}), Drafts.open()]);
  const [catalogue, drafts] = await loading.finally(() => byId("waiting", HTMLElement).remove());
  const playground = new Playground(catalogue, emulator, drafts);
  await playground.workspace.openAddress();
});
