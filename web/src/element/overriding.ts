import type { Options, Settings } from "../emulator/protocol";
import type { Project } from "../project/project";

/** The project under these options. They beat its own options, and any setting that would hide their effect. */
export function overridden(project: Project, given: Options): Project {
  const { options, settings } = project;
  const assigned = [...(given.set ?? "").matchAll(/([^\s,;=]+)\s*=/g)].map(
    ([, name = ""]) => `param:${name.toLowerCase()}`,
  );
  const decidesPhosphor = "preset" in given || "persistence" in given;
  const isHidden = (name: string) =>
    name in given || assigned.includes(name.toLowerCase()) || (name === "phosphor" && decidesPhosphor);
  const kept: Record<string, string> = Object.fromEntries(Object.entries(settings).filter(([name]) => !isHidden(name)));
  // A chosen algorithm would switch anti-aliasing off.
  if ("antialias" in given) kept.antialias = "";
  const merged: Record<string, string> = { ...options, ...asOptions(settings, given), ...given };
  if (options.set && given.set) merged.set = `${options.set} ${given.set}`;
  return { ...project, options: merged, settings: kept };
}

/** A persistence changes only how long the chosen phosphor glows. */
function asOptions({ phosphor }: Settings, given: Options): Options {
  return phosphor && "persistence" in given && !("preset" in given) ? { phosphor } : {};
}
