// Trucks that are present together need different doors, but forward checking sends them all to the best one.
// So each crowd pays a toll at each door, and is credited all its tolls once. Any tolls give a true bound; the
// duals of the crowd's assignment problem give the best.
import { unset } from "../memory";
import { DEAREST, findTolls, openAssignment, setCost, tollAt } from "./assignment";
import { doors, laneOf } from "./tables";

export let crowds = 0;
/** Crowd c is `members[starts[c]]` up to `members[starts[c + 1]]`, lowest truck first. No truck is in two. */
let starts = unset<i32>();
let members = unset<i32>();
/** Tolls are reckoned without so many of the costs' lowest bits. */
let coarseness = 0;

/** To be called after `setTables`. No crowd may be larger than the doors. */
export function setCrowds(
  count: i32,
  crowdStarts: StaticArray<i32>,
  crowdMembers: StaticArray<i32>,
  bits: i32,
): void {
  crowds = count;
  starts = crowdStarts;
  members = crowdMembers;
  coarseness = bits;
  if (count > 0) openAssignment(doors);
}

/** Fills `tolls` to suit `table`, for the lowest `count` trucks. Gives the credit. Lanes must be whole numbers. */
export function setTolls<T>(tolls: usize, table: usize, count: i32): i32 {
  const m = doors;
  const bits = sizeof<T>() === 1 ? 0 : coarseness;
  let credit = 0;
  for (let crowd = 0; crowd < crowds; crowd++) {
    const start = starts[crowd];
    let size = 0;
    for (; start + size < starts[crowd + 1] && members[start + size] < count; size++) {
      const lane = table + laneOf<T>(members[start + size]);
      for (let k = 0; k < m; k++)
        setCost(size, k, min(i32(load<T>(lane + (usize(k) << 4))) >> bits, DEAREST));
    }
    if (size === 0) continue;
    findTolls(size);
    for (let k = 0; k < m; k++) credit += tollAt(k) << bits;
    for (let n = 0; n < size; n++) {
      const lane = tolls + laneOf<T>(members[start + n]);
      for (let k = 0; k < m; k++) store<T>(lane + (usize(k) << 4), tollAt(k) << bits);
    }
  }
  return credit;
}
