import type { Instance } from "../domain/instance.js";
import { checkOptionsSchema, type Objective } from "../domain/options.js";
import { openDay } from "../domain/parse-instance.js";
import { type GivenPlan, parsePlan } from "../domain/plan.js";
import { requireShape } from "../domain/validate.js";
import { explainDay } from "../planning/explain.js";
import type { Explanation } from "../planning/explanation.js";

const optionsSchema = checkOptionsSchema.pick({ objective: true });

/** Says why trucks are turned away and shipments missed, and what would help. */
export function explain(
  instance: Instance,
  plan: GivenPlan,
  options: { objective?: Objective } = {},
): Explanation {
  const given = parsePlan(plan);
  const { objective = given.objective } = requireShape(optionsSchema, options);
  return explainDay(openDay(instance), { ...given, objective });
}
