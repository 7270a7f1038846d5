// A move in the making: trucks change doors one by one, and the whole is then kept or undone.
import { arrayOf, unset } from "../memory";
import { occupy, vacate } from "./berths";
import {
  AWAY,
  awayCost,
  changeCost,
  doors,
  home,
  linkAt,
  linkStart,
  phantoms,
  travel,
  trip,
  trucks,
} from "./day";

export let door = unset<i32>();
export let delta: f64 = 0;
/** Forced shipments that the draft makes late, against (8). */
export let late = 0;
/** Whether the draft docks a truck that was turned away. */
export let admits = false;

let movers = unset<i32>();
let origins = unset<i32>();
let moved = 0;
/** For each door, the phantom trips to and from every docked truck. */
let pull = unset<f64>();

function addPull(k: i32, sign: f64): void {
  if (k === AWAY) return;
  for (let l = 0; l < doors; l++) pull[l] += sign * (trip[k * doors + l] + trip[(doors + k) * doors + l]);
}

export function startFrom(plan: StaticArray<i32>): void {
  door = plan;
  if (changetype<usize>(movers) === 0) {
    movers = arrayOf<i32>(trucks);
    origins = arrayOf<i32>(trucks);
    pull = arrayOf<f64>(doors);
  }
  for (let k = 0; k < doors; k++) pull[k] = 0;
  for (let i = 0; phantoms && i < trucks; i++) addPull(door[i], 1);
}

function entries(matrix: StaticArray<f64>, first: i32, second: i32): v128 {
  const start = changetype<usize>(matrix);
  return v128.load64_lane(start + (usize(second) << 3), v128.load64_zero(start + (usize(first) << 3)), 1);
}

/** For each lane of the last `linkCosts`, the forced shipments that are late there. */
let lateAtFirst = 0;
let lateAtSecond = 0;

/** What the truck's shipments cost with it at `k` and at `l`, one door a lane, counted from their penalties. */
function linkCosts(truck: i32, k: i32, l: i32): v128 {
  const rowK = k * doors;
  const rowL = l * doors;
  let costs = f64x2.splat(0);
  lateAtFirst = lateAtSecond = 0;
  for (let index = linkStart[truck], end = linkStart[truck + 1]; index < end; index++) {
    const link = linkAt(index);
    const there = door[link.partner];
    let routeK = rowK + link.side + there;
    let routeL = rowL + link.side + there;
    if (link.partner === truck) {
      routeK = rowK + k;
      routeL = rowL + l;
    } else if (there === AWAY) continue;
    const handling = f64x2.mul(entries(trip, routeK, routeL), f64x2.splat(link.weight));
    let cost = f64x2.pmin(f64x2.add(handling, f64x2.splat(link.base)), f64x2.splat(link.ceiling));
    if (link.window < Infinity) {
      const missed = f64x2.ge(entries(travel, routeK, routeL), f64x2.splat(link.window));
      cost = v128.andnot(cost, missed);
      const broken = link.ceiling > 0 ? i64x2.bitmask(missed) : 0;
      lateAtFirst += broken & 1;
      lateAtSecond += broken >> 1;
    }
    costs = f64x2.add(costs, cost);
  }
  return costs;
}

/** What the truck itself costs at door `k`, less what it costs turned away. */
function ownCost(truck: i32, k: i32): f64 {
  const cost = -awayCost[truck] - (home[truck] === k ? changeCost : 0);
  return phantoms ? cost + pull[k] : cost;
}

/** The cost of docking a truck that has no door in the draft; infinity if (8) forbids it. */
export function quote(truck: i32, k: i32): f64 {
  const cost = f64x2.extract_lane(linkCosts(truck, k, k), 0) + ownCost(truck, k);
  return lateAtFirst === 0 ? cost : Infinity;
}

/** Sends on a truck that the draft has already moved. */
export function redirect(truck: i32, k: i32): void {
  const here = door[truck];
  if (phantoms) addPull(here, -1);
  const costs = linkCosts(truck, max(here, 0), max(k, 0));
  if (here !== AWAY) {
    delta -= f64x2.extract_lane(costs, 0) + ownCost(truck, here);
    late -= lateAtFirst;
  }
  if (k !== AWAY) {
    delta += f64x2.extract_lane(costs, 1) + ownCost(truck, k);
    late += lateAtSecond;
  }
  if (phantoms) addPull(k, 1);
  door[truck] = k;
}

export function move(truck: i32, k: i32): void {
  if (door[truck] === AWAY) admits = true;
  movers[moved] = truck;
  origins[moved++] = door[truck];
  redirect(truck, k);
}

function close(): void {
  moved = 0;
  delta = 0;
  late = 0;
  admits = false;
}

export function keep(): void {
  for (let n = 0; n < moved; n++) if (origins[n] !== AWAY) vacate(origins[n], movers[n]);
  for (let n = 0; n < moved; n++) if (door[movers[n]] !== AWAY) occupy(door[movers[n]], movers[n]);
  close();
}

export function undo(): void {
  for (let n = 0; n < moved; n++) {
    if (phantoms) {
      addPull(door[movers[n]], -1);
      addPull(origins[n], 1);
    }
    door[movers[n]] = origins[n];
  }
  close();
}
