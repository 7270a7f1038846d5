import { matchPlan } from "../domain/check/match-plan.js";
import { type Day, NO_DOOR } from "../domain/day.js";
import type { GivenPlan } from "../domain/plan.js";
import { checkDay, planFromDoors } from "../solver/check-plan.js";
import type { Explanation } from "./explanation.js";
import type { Outcome } from "./freight.js";
import { whyMissed } from "./missed.js";
import { doorsNeeded, shortagesOf } from "./shortages.js";
import { whyTurnedAway } from "./turned-away.js";

const OTHER_MODEL =
  "The plan is from the original model, but these answers follow the corrected one. Use compare to see what separates them.";

/** A plan that does not say which shipments move is taken to move the best set. */
function outcomeOf(day: Day, plan: GivenPlan): Outcome {
  const { model = "corrected", objective = "cost" } = plan;
  const { doors, moved } = matchPlan(day, plan, model);
  const best = () => planFromDoors(day, doors, { model, objective }).plan.shipments.map((row) => row.moved);
  return { doors, moved: moved ?? best(), objective };
}

/** Why each truck without a door has none, why each shipment that stays does, and what the day lacks. */
export function explainDay(day: Day, plan: GivenPlan): Explanation {
  const { violations, warnings } = checkDay(day, plan, {});
  const outcome = outcomeOf(day, plan);
  return {
    doorsNeeded: doorsNeeded(day),
    shortages: shortagesOf(day),
    trucks: [...day.trucks.keys()]
      .filter((i) => outcome.doors[i] === NO_DOOR)
      .map(whyTurnedAway(day, outcome)),
    shipments: day.shipments.filter((_, s) => !outcome.moved[s]).map(whyMissed(day, outcome)),
    violations,
    warnings: plan.model === "original" ? [...warnings, OTHER_MODEL] : warnings,
  };
}
