import { fillDoors } from "../berths.js";
import { AWAY, dockingIsHarmless, type Problem } from "../problem.js";
import { type Solution, solutionOf } from "../solution.js";
import { chooseShipments, savingsAt, topUp } from "./choose.js";

interface Settlement {
  /** Absent if the forced shipments overflow the floor. */
  readonly solution?: Solution;
  readonly prices?: Float64Array;
}

/** Makes a whole plan of doors that obey the door rules and (8). */
export function settle(problem: Problem, doors: Int32Array, effort: number): Settlement {
  const { moved, overflows, prices } = chooseShipments(problem, doors, effort);
  return overflows ? {} : { solution: solutionOf(problem, doors, moved), prices };
}

/** Adds what costs nothing, and what a planner would ask about: a truck beside a free door, a shipment that fits. */
export function complete(problem: Problem, solution: Solution): Solution {
  const fillable = dockingIsHarmless(problem) && solution.doors.includes(AWAY);
  const doors = fillable ? fillDoors(problem, solution.doors) : solution.doors;
  return solutionOf(problem, doors, topUp(problem, savingsAt(problem, doors), solution.moved.slice()));
}
