import type { Baseline } from "../domain/options.js";
import { baselines } from "./baselines/index.js";
import type { Report, Workbench } from "./crew/workbench.js";
import { EFFORT } from "./storage/choose.js";
import { settle } from "./storage/settle.js";

/** Runs a published heuristic for its iterations, or until the run ends. */
export async function runBaseline(
  { problem, breathe }: Workbench,
  { name, seed, iterations = Infinity }: { name: Baseline; seed: number; iterations?: number },
  report: Report,
): Promise<void> {
  let done = 0;
  for (const doors of baselines[name](problem, seed)) {
    if (doors) report({ solution: settle(problem, doors, EFFORT.passing).solution });
    if (++done >= iterations) return;
    await breathe();
  }
}
