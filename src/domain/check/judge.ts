import { type Day, NO_DOOR } from "../day.js";
import type { Model } from "../options.js";
import { costOf } from "./costing.js";
import { doorViolations } from "./door-rules.js";
import { shipmentViolations } from "./shipment-rules.js";
import { storageLoad, storageViolations } from "./storage-rule.js";
import type { Verdict } from "./verdict.js";

/** The independent checker: each truck's door (or `NO_DOOR`) and each shipment's fate, against every rule. */
export function judge(day: Day, model: Model, doors: ArrayLike<number>, moved: readonly boolean[]): Verdict {
  const steps = storageLoad(day, moved);
  const violations = [
    ...doorViolations(day, model, doors),
    ...shipmentViolations(day, model, doors, moved),
    ...storageViolations(day, model, moved, steps),
  ];
  const { cost, palletsMoved, travelTime } = costOf(day, model, doors, moved);
  const docked = day.trucks.filter((_, i) => doors[i] !== NO_DOOR).length;
  const peakStorage = steps.reduce((peak, step) => Math.max(peak, step.load), 0);
  return {
    valid: violations.length === 0,
    cost,
    violations,
    totals: { docked, palletsMoved, travelTime, peakStorage },
    warnings: [],
  };
}
