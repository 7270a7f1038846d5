import { arrayOf, unset } from "../memory";
import { clearBerths, occupy } from "./berths";
import { AWAY, trucks } from "./day";
import { admits, delta, door, keep, late, startFrom, undo } from "./draft";
import { floorHolds } from "./floor";
import { isMovable, setShift } from "./moves";
import { propose } from "./propose";
import { below, seedWith } from "./random";

/** Quantiles of the exponential distribution, which spare a logarithm on every move. */
const QUANTILES = 1024;
let allowance = unset<f64>();
let movable = unset<i32>();
let movableCount = 0;
let rises = 0;

/** Takes up a valid plan, which is then changed in place. Only stays within the given moments will move. */
export function takeUp(plan: StaticArray<i32>, from: i32, to: i32, seed: u32): void {
  if (changetype<usize>(movable) === 0) {
    movable = arrayOf<i32>(trucks);
    allowance = arrayOf<f64>(QUANTILES);
    for (let n = 0; n < QUANTILES; n++) allowance[n] = -Math.log((n + 0.5) / QUANTILES);
  }
  seedWith(seed);
  setShift(from, to);
  rises = 0;
  startFrom(plan);
  clearBerths();
  movableCount = 0;
  for (let truck = 0; truck < trucks; truck++) {
    if (door[truck] !== AWAY) occupy(door[truck], truck);
    if (isMovable(truck)) movable[movableCount++] = truck;
  }
}

/**
 * Tries one move, and keeps it if it adds at most `allowed` to the cost. Gives its delta; NaN if it breaks a rule.
 * The move is dropped half made if its delta passes `bar`, which must be no less than `allowed`.
 */
export function trial(allowed: f64, bar: f64): f64 {
  if (movableCount === 0) return NaN;
  const legal = propose(movable[below(movableCount)], movable[below(movableCount)], bar) && late === 0;
  const change = legal ? delta : NaN;
  if (!(change <= allowed)) undo();
  else if (!admits || floorHolds()) keep();
  else {
    undo();
    return NaN;
  }
  return change;
}

/** Metropolis steps at one temperature. Gives how many of the moves that it kept raised the cost. */
export function anneal(moves: i32, temperature: f64, slack: f64): i32 {
  let uphill = 0;
  for (let n = 0; n < moves; n++) {
    const allowed = temperature * allowance[below(QUANTILES)];
    const change = trial(allowed, allowed + slack);
    rises += i32(change > 0);
    uphill += i32(change > 0) & i32(change <= allowed);
  }
  return uphill;
}

/** How many of the moves tried since `takeUp` would have raised the cost. */
export function risesSeen(): i32 {
  return rises;
}
