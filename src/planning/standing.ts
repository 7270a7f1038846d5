import { judge } from "../domain/check/judge.js";
import { type Day, NO_DOOR, positionsById } from "../domain/day.js";
import type { Model } from "../domain/options.js";
import { heldBy, meets, suits, visitorsOf } from "./doors.js";

/**
 * A largest set of the visitors, given in order of arrival, that can follow one another at a door. Of equally
 * large sets it keeps the earliest comers: a truck that overstays is at the door already.
 */
function largestSequence(day: Day, visitors: readonly number[]): number[] {
  const trucks = visitors.map((i) => day.trucks[i]);
  const next = trucks.map((truck, p) => {
    const free = heldBy(day, truck).to;
    let after = p + 1;
    while (after < trucks.length && trucks[after].arrival < free) after++;
    return after;
  });
  const mostFrom = new Int32Array(trucks.length + 1);
  for (let p = trucks.length - 1; p >= 0; p--) mostFrom[p] = Math.max(mostFrom[p + 1], 1 + mostFrom[next[p]]);

  const kept: number[] = [];
  for (let p = 0; p < trucks.length; ) {
    const keep = 1 + mostFrom[next[p]] === mostFrom[p];
    if (keep) kept.push(visitors[p]);
    p = keep ? next[p] : p + 1;
  }
  return kept;
}

/**
 * Under (5), trucks that keep every door rule can still force a transfer that is late or has no room. The fewest
 * to withdraw is then a vertex cover, so this only takes those that are named most often.
 */
function withdrawForcedTransfers(day: Day, doors: Int32Array): void {
  const truckAt = positionsById(day.trucks);
  const isDocked = (i: number) => doors[i] !== NO_DOOR;
  for (let withdrew = true; withdrew; ) {
    const forced = day.shipments.map(({ from, to }) => from !== to && isDocked(from) && isDocked(to));
    const culprits = judge(day, "original", doors, forced).violations.map(({ trucks }) =>
      trucks.map((id) => truckAt.get(id) as number).filter((i) => day.trucks[i].pinnedDoor === NO_DOOR),
    );
    const named = new Int32Array(doors.length);
    for (const i of culprits.flat()) named[i]++;
    withdrew = false;
    for (const trucks of culprits) {
      if (trucks.length === 0 || !trucks.every(isDocked)) continue;
      doors[trucks.reduce((most, i) => (named[i] > named[most] ? i : most))] = NO_DOOR;
      withdrew = true;
    }
  }
}

/**
 * The wanted doors, with the fewest trucks taken off them so that every rule holds. A pinned truck always
 * stands at its pin.
 */
export function standingDoors(day: Day, model: Model, wanted: ArrayLike<number>): Int32Array {
  const standing = Int32Array.from(day.trucks, (truck) => truck.pinnedDoor);
  const pinned = visitorsOf(day, standing);
  for (const [k, visitors] of visitorsOf(day, wanted).entries()) {
    const barred = [...day.doors[k].closed, ...pinned[k].map((i) => heldBy(day, day.trucks[i]))];
    const allowed = visitors.filter((i) => {
      const truck = day.trucks[i];
      return truck.pinnedDoor === NO_DOOR && suits(day, truck, k) && !barred.some((bar) => meets(truck, bar));
    });
    for (const i of largestSequence(day, allowed)) standing[i] = k;
  }
  if (model === "original") withdrawForcedTransfers(day, standing);
  return standing;
}
