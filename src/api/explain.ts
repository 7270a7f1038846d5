import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { type GivenPlan, parsePlan } from "../domain/plan.js";
import { explainDay } from "../planning/explain.js";
import type { Explanation } from "../planning/explanation.js";

/** Says why trucks are turned away and shipments missed, and what would help. */
export function explain(instance: Instance, plan: GivenPlan): Explanation {
  return explainDay(openDay(instance), parsePlan(plan));
}
