import type { Verdict } from "../domain/check/verdict.js";
import type { Instance } from "../domain/instance.js";
import { checkOptionsSchema } from "../domain/options.js";
import { openDay } from "../domain/parse-instance.js";
import { type GivenPlan, parsePlan } from "../domain/plan.js";
import { requireShape } from "../domain/validate.js";
import { type CheckOptions, checkDay } from "../solver/check-plan.js";

/** Judges any plan. It needs only `assignments`; without `shipments`, the best set moves. */
export function check(instance: Instance, plan: GivenPlan, options: CheckOptions = {}): Verdict {
  return checkDay(openDay(instance), parsePlan(plan), requireShape(checkOptionsSchema, options));
}
