// A move in the making: trucks change doors one by one, and the whole is then kept or undone.
import { arrayOf, unset } from "../memory";
import { occupy, vacate } from "./berths";
import {
  AWAY,
  awayCost,
  changeCost,
  doors,
  home,
  Link,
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

function linkCost(link: Link, route: i32, sign: i32): f64 {
  if (link.window < Infinity && travel[route] >= link.window) {
    if (link.ceiling > 0) late += sign;
    return 0;
  }
  const cost = link.weight * trip[route] + link.base;
  return cost < link.ceiling ? cost : link.ceiling;
}

/** What the truck and its shipments cost at door `k`, less what they cost with it turned away. */
function costAt(truck: i32, k: i32, sign: i32): f64 {
  if (k === AWAY) return 0;
  let cost = -awayCost[truck] - (home[truck] === k ? changeCost : 0);
  for (let index = linkStart[truck], end = linkStart[truck + 1]; index < end; index++) {
    const link = linkAt(index);
    const there = link.partner === truck ? k : door[link.partner];
    if (there !== AWAY) cost += linkCost(link, link.side + there * doors + k, sign);
  }
  return phantoms ? cost + pull[k] : cost;
}

/** The cost of docking a truck that has no door in the draft; infinity if (8) forbids it. */
export function quote(truck: i32, k: i32): f64 {
  const before = late;
  const cost = costAt(truck, k, 1);
  const allowed = late === before;
  late = before;
  return allowed ? cost : Infinity;
}

/** Sends on a truck that the draft has already moved. */
export function redirect(truck: i32, k: i32): void {
  if (phantoms) addPull(door[truck], -1);
  delta += costAt(truck, k, 1) - costAt(truck, door[truck], -1);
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
