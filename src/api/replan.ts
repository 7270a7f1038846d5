import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { type GivenPlan, type Plan, parsePlan } from "../domain/plan.js";
import { solveDay } from "../node/solver.js";
import { type ReplanOptions, replanDay } from "../planning/replan.js";

/** Plans a changed day from `options.now` on, keeping close to the earlier plan. */
export async function replan(instance: Instance, earlier: GivenPlan, options: ReplanOptions): Promise<Plan> {
  return replanDay(openDay(instance), parsePlan(earlier), options, solveDay);
}
