// What the browser stores. Every later release must open it: add optional fields, or start a new version.
import type { InputProblem } from "../../src/domain/errors.js";
import type { Instance, Time } from "../../src/domain/instance.js";
import type { Objective } from "../../src/domain/options.js";
import type { Plan } from "../../src/domain/plan.js";
import type { InputFile } from "../../src/formats/file.js";
import type { ReadOptions } from "../../src/formats/options.js";
import type { TableSummary } from "../../src/formats/tables/summary.js";
import type { Comparison } from "../../src/studies/compare/comparison.js";

/** The files that a day came from, and how they were read. */
export interface Source {
  readonly name: string;
  readonly files: readonly InputFile[];
  readonly options: ReadOptions;
  readonly tables: readonly TableSummary[];
}

/** A change that the user made to the day. Kept so that it can be made again when the files are reread. */
export type Edit =
  | { readonly truck: string; readonly fields: Partial<Instance["trucks"][number]> }
  | { readonly door: string; readonly fields: Partial<Instance["doors"][number]> };

/** One place in the history that undo and redo move through. */
export interface Step {
  /** What led here, such as `Pin IN-1`. */
  readonly label: string;
  readonly source: Source;
  readonly edits: readonly Edit[];
  /** With the edits made. */
  readonly instance: Instance;
  readonly plan?: Plan;
  /** The plan is the user's work, not the solver's. */
  readonly byHand?: boolean;
  /** Trucks that a newer file has brought since the last run. Without a door they are not yet turned away. */
  readonly newcomers?: readonly string[];
  /** The time of the last replan. */
  readonly now?: Time;
  readonly comparison?: Comparison;
}

export const VIEWS = ["open", "plan", "compare", "data"] as const;
export type View = (typeof VIEWS)[number];

export interface Settings {
  readonly objective: Objective;
  readonly timeLimit: number;
  /** The system's, when absent. */
  readonly theme?: "light" | "dark";
}

export interface PlannerRecord {
  readonly version: 1;
  readonly steps: readonly Step[];
  readonly position: number;
  /** Files that could not be used as they are. The day on show is kept meanwhile. */
  readonly refused?: { readonly source: Source; readonly problems: readonly InputProblem[] };
  readonly view: View;
  readonly settings: Settings;
}
