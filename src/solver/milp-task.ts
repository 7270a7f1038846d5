import type { Report, Workbench } from "./crew/workbench.js";
import { solveTight } from "./milp/solve-tight.js";
import type { Solution } from "./solution.js";

/** Hands the tight program to HiGHS, and passes on each plan and bound, since the thread may be ended at any time. */
export async function runMilp(
  { problem, highs }: Workbench,
  { start, seconds, nodes }: { start: Solution; seconds?: number; nodes?: number },
  report: Report,
): Promise<void> {
  const { solution, bound } = solveTight(await highs(), problem, start, {
    seconds,
    nodes,
    onSolution: (solution) => report({ solution }),
    onBound: (bound) => report({ bound }),
  });
  report({ solution, bound });
}
