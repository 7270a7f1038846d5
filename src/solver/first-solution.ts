import { type Day, positionsById } from "../domain/day.js";
import { Berths, byArrival, fillDoors } from "./berths.js";
import { AWAY, type Problem } from "./problem.js";
import type { Solution } from "./solution.js";
import { EFFORT } from "./storage/choose.js";
import { settle } from "./storage/settle.js";

/** The doors in use, as far as they keep the rules; none if the day names none. */
function currentDoors(day: Day, problem: Problem): Int32Array[] {
  const doorAt = positionsById(day.doors);
  const current = day.instance.trucks.map(({ currentDoor = "" }) => doorAt.get(currentDoor) ?? AWAY);
  if (current.every((k) => k === AWAY)) return [];
  const berths = new Berths(problem);
  for (const i of byArrival(problem)) berths.dockAtFirst(i, [current[i]]);
  return [berths.doors, fillDoors(problem, berths.doors)];
}

/** The better of first come, first served and the plan in use. Under (5) both may overflow the floor; the pins alone do not. */
export function firstSolution(day: Day, problem: Problem): Solution {
  return [fillDoors(problem), ...currentDoors(day, problem), problem.pinned]
    .flatMap((doors) => settle(problem, doors, EFFORT.passing).solution ?? [])
    .reduce((best, solution) => (solution.cost < best.cost ? solution : best));
}
