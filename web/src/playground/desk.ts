import type { Check } from "../emulator/protocol";
import type { Exercise } from "../project/link";
import { isSameRun, type Project } from "../project/project";
import type { Read } from "./choosing";

/** Everything that the playground shows. The workspace owns it, and every view is derived from it. */
export interface Desk {
  readonly project: Project;
  /** It changes when another project is opened, and not when this one is edited. */
  readonly openCount: number;
  /** It changes when the running program stores its kept values in the project, which must not restart it. */
  readonly keptCount: number;
  /** The emulator's latest findings, with the project that they are about. */
  readonly checked?: { readonly check: Check; readonly project: Project };
  readonly tab: string;
  readonly homework: Homework;
  /** Answers that were dropped or chosen. They are on the user's disk, so a reload does not keep them. */
  readonly answerFiles: Read;
}

/** What has been typed in the Trace tab. */
export interface Homework {
  readonly topic: string;
  /** At most one for each topic. */
  readonly exercises: readonly Exercise[];
  readonly answer: string;
}

/** `undefined` while the emulator has not seen the latest edit. */
export function currentCheck({ checked, project }: Desk): Check | undefined {
  return checked && isSameRun(checked.project, project) ? checked.check : undefined;
}

export function withExercise(homework: Homework, exercise: Exercise): Homework {
  const others = homework.exercises.filter(({ topic }) => topic !== exercise.topic);
  return { ...homework, topic: exercise.topic, exercises: [...others, exercise] };
}
