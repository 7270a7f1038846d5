import type { Instance } from "../domain/instance.js";
import type { SolveOptions } from "../domain/options.js";
import { openDay } from "../domain/parse-instance.js";
import type { Plan } from "../domain/plan.js";
import { solveDay } from "../node/solver.js";
import { withCurrentPlan } from "../planning/current-plan.js";

/** Plans the day. The plan has passed the checker. */
export async function solve(instance: Instance, options?: SolveOptions): Promise<Plan> {
  const day = openDay(instance);
  return withCurrentPlan(day, await solveDay(day, options));
}
