// Format 1 kept each program in `localStorage`.

import { fromFormat1, record } from "../project/json";
import type { Draft } from "./database";

const PREFIX = "randscan.program.";

/** A value that is not of that format is left alone. */
export function draftsOfFormat1(): Draft[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => parse(key.slice(PREFIX.length), localStorage.getItem(key) ?? "") ?? []);
  } catch {
    return [];
  }
}

export function removeFromFormat1(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

function parse(id: string, value: string): Draft | undefined {
  try {
    const json = record(JSON.parse(value));
    if (json.version !== 1) return undefined;
    const savedAt = Number(json.savedAt);
    const project = fromFormat1(json.project);
    // Programs that grew from one example start alike, and their ends differ.
    const content = project.files.get(project.main);
    const lines = typeof content === "string" ? content.trimEnd().split("\n") : [""];
    const lastEdit = { file: project.main, line: lines.length, text: lines.at(-1) ?? "" };
    return { id, startedAt: savedAt, savedAt, lastEdit, project };
  } catch {
    return undefined;
  }
}
