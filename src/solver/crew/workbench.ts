import type { Highs } from "highs";
import type { Problem } from "../problem.js";
import type { Solution, Start } from "../solution.js";

/** What a task has found while it is still running. */
export interface Finding {
  readonly solution?: Solution;
  readonly bound?: number;
  /** A value for each truck of the network that a proof is searching. */
  readonly choice?: Int32Array;
  readonly start?: Start;
}

/** What a task works with, on whichever thread it runs. It lasts for one solve. */
export interface Workbench {
  readonly problem: Problem;
  readonly kernel: WebAssembly.Module;
  highs(): Promise<Highs>;
  /** To be awaited every few milliseconds. On the caller's thread it frees the event loop, and throws once the run is over. */
  breathe(): Promise<void>;
}

export type Report = (finding: Finding) => void;

/** Makes something once for each workbench, such as a kernel with the day loaded. */
export function kept<T>(make: (bench: Workbench) => T): (bench: Workbench) => T {
  const made = new WeakMap<Workbench, T>();
  return (bench) => {
    if (!made.has(bench)) made.set(bench, make(bench));
    return made.get(bench) as T;
  };
}
