import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these that is on the path. */
export function findProgram(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path));
}
