// One entry of the browser's history. A reload and Back return to it as it was left.

import type { Options, Settings } from "../emulator/protocol";
import type { Desk, Homework } from "./desk";
import { newId, recall, remember } from "./session";

/** Where the project comes from, if not from the address. */
export interface Origin {
  draft?: string;
  /** The JSON of a new program that has not been edited. */
  project?: object;
}

interface Choices {
  tab: string;
  homework: Homework;
  options: Options;
  settings: Settings;
}

export class Visit {
  private constructor(
    private readonly id: string,
    public origin: Origin,
  ) {}

  /** The entry that the browser is at. */
  static current(): Visit {
    const { visit = newId(), ...origin } = (history.state as (Origin & { visit?: string }) | null) ?? {};
    history.replaceState({ visit, ...origin }, "");
    return new Visit(visit, origin);
  }

  static push(origin: Origin, hash: string): Visit {
    const visit = newId();
    history.pushState({ visit, ...origin }, "", address(hash));
    return new Visit(visit, origin);
  }

  /** Takes a link or an example out of the address. */
  pointTo(draft: string): void {
    if (this.origin.draft === draft) return;
    this.origin = { draft };
    history.replaceState({ visit: this.id, draft }, "", address(""));
  }

  /** They are not in the entry itself, because browsers limit how often the history may change. */
  get choices(): Choices | undefined {
    return (recall(`visit.${this.id}`) as Choices | null) ?? undefined;
  }

  keep({ tab, homework, project: { options, settings } }: Desk): void {
    remember(`visit.${this.id}`, { tab, homework, options, settings } satisfies Choices);
  }
}

export function address(hash: string): string {
  return location.origin + location.pathname + location.search + hash;
}
