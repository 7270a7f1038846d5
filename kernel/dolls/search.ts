// Depth-first search of one Russian doll, with forward checking. Trucks are numbered by lane and placed from
// the highest down, so those still to place always fill the lowest lanes. See src/solver/exact/doll-search.ts.
import { arrayOf, reserve, unset } from "../memory";
import { crowds, setTolls } from "./crowds";
import {
  add,
  cheapest,
  doors,
  exactCost,
  laneBytes,
  laneOf,
  own,
  tableBytes,
  towards,
  trucks,
} from "./tables";

/** Whether this thread is the first to reach the subtree. */
declare function claim(subtree: i32): bool;

/** A truck at a door, waiting on the stack. */
@unmanaged
class Branch {
  truck: i32;
  door: i32;
  /** What the placed trucks cost, this one included. */
  placed: f64;
  /** The least that the trucks still to place pay towards the placed ones. */
  ahead: f64;
  bound: f64;
}

/** The search's state when a truck's turn comes. */
@unmanaged
class Turn {
  /** The table of what this truck and the lower ones pay towards the higher ones as now placed, tolls included. */
  owed: usize;
  /** The turn that set the tolls in force, and what is still credited for them. */
  setter: i32;
  credit: f64;
  /** If this turn set them: the tolls, and `owed` without them. */
  tolls: usize;
  bare: usize;
  visits: f64;
  setsTolls: bool;
}

/** Setting tolls pays at turns that have, on average, this many turns beneath them. */
const WORTH_TOLLS = 30;

/** For each truck and door, a bound on the doll that it heads from there; `dolls` has the least of each truck's. */
let headed = unset<f64>();
let dolls = unset<f64>();
let choice = unset<i32>();
let best = unset<i32>();
let open = unset<i32>();
let turns: usize = 0;
let stack: usize = 0;
let height: usize = 0;

let top = 0;
let claimAt = -1;
let cutoff: f64 = 0;
let found = false;
let nodes: f64 = 0;

/** Room for a `Turn`. */
const TURN_BYTES = 64;

function turnOf(truck: i32): Turn {
  return changetype<Turn>(turns + usize(truck) * TURN_BYTES);
}

function branchAt(offset: usize): Branch {
  return changetype<Branch>(stack + offset);
}

/** To be called after `setTables`. */
export function setDolls(
  headedBounds: StaticArray<f64>,
  dollBounds: StaticArray<f64>,
  bestDoors: StaticArray<i32>,
): void {
  headed = headedBounds;
  dolls = dollBounds;
  best = bestDoors;
  stack = reserve(offsetof<Branch>() * (trucks * doors + 1));
  choice = arrayOf<i32>(trucks);
  open = arrayOf<i32>(doors + 1);
  turns = reserve(trucks * TURN_BYTES);
  for (let truck = 0; truck < trucks; truck++) {
    const turn = turnOf(truck);
    turn.owed = reserve(tableBytes);
    turn.tolls = reserve(tableBytes);
    turn.bare = reserve(tableBytes);
    memory.fill(turn.tolls, 0, tableBytes);
  }
}

/** What a saturated lane stands for. */
function exactly<T>(truck: i32, door: i32): f64 {
  let cost: f64 = 0;
  for (let higher = truck + 1; higher <= top; higher++) {
    cost += exactCost<T>(towards(higher, choice[higher]) + laneOf<T>(truck) + (usize(door) << 4));
  }
  return cost;
}

/** Sets new tolls for the trucks still to place, and gives the least that they pay towards the placed ones. */
function retoll<T>(truck: i32): f64 {
  const turn = turnOf(truck);
  let bare = turnOf(turn.setter).bare;
  for (let higher = turn.setter; higher > truck; higher--) {
    add<T>(turn.bare, bare, towards(higher, choice[higher]), truck + 1);
    bare = turn.bare;
  }
  turn.setter = truck;
  turn.credit = setTolls<T>(turn.tolls, bare, truck + 1);
  add<T>(turn.owed, bare, turn.tolls, truck + 1);
  return cheapest<T>(bare, turn.tolls, truck + 1) - turn.credit;
}

/** Stacks the doors of `truck` that might beat the cut-off, the most promising on top. */
function expand<T>(truck: i32, placed: f64, ahead: f64): void {
  const turn = turnOf(truck);
  const table = turn.owed;
  const lane = table + laneOf<T>(truck);
  const tolls = turnOf(turn.setter).tolls + laneOf<T>(truck);
  const row = truck * doors;

  // A first sieve without vectors, and without branches, which could not be predicted.
  let lowest = load<T>(lane);
  for (let k = 1; k < doors; k++) lowest = min<T>(lowest, load<T>(lane + (usize(k) << 4)));
  const slack = cutoff - placed - ahead + f64(lowest);
  let count = 0;
  for (let k = 0; k < doors; k++) {
    open[count] = k;
    count += i32(f64(load<T>(lane + (usize(k) << 4))) + headed[row + k] < slack);
  }
  nodes += count;

  const inner = truck > 0 ? dolls[truck - 1] : 0;
  const bottom = height;
  for (let n = 0; n < count; n++) {
    const k = open[n];
    const owed = load<T>(lane + (usize(k) << 4));
    const toll = f64(load<T>(tolls + (usize(k) << 4)));
    const paid = !isFloat<T>() && owed === <T>-1 ? exactly<T>(truck, k) : f64(owed) - toll;
    const branch = branchAt(height);
    branch.truck = truck;
    branch.door = k;
    branch.placed = placed + paid + own[row + k];
    branch.ahead = cheapest<T>(table, towards(truck, k), truck) - turn.credit + toll;
    branch.bound = branch.placed + branch.ahead + inner;
    height += offsetof<Branch>() * usize(branch.bound < cutoff);
  }
  for (let at = bottom; at + offsetof<Branch>() < height; at += offsetof<Branch>()) {
    if (branchAt(at).bound < branchAt(height - offsetof<Branch>()).bound) raise(at);
  }
}

/** Swaps a branch with the top of the stack. */
function raise(offset: usize): void {
  const a = stack + offset;
  const b = stack + height - offsetof<Branch>();
  for (let at: usize = 0; at < offsetof<Branch>(); at += 16) {
    const held = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, held);
  }
}

function subtreeOf(truck: i32): i32 {
  let subtree = 0;
  for (let higher = top; higher >= truck; higher--) subtree = subtree * doors + choice[higher];
  return subtree;
}

function chooseSetters(): void {
  let beneath: f64 = 0;
  for (let truck = 0; truck <= top; truck++) {
    const turn = turnOf(truck);
    turn.setsTolls = crowds > 0 && beneath > WORTH_TOLLS * turn.visits;
    beneath += turn.visits;
  }
}

function run<T>(until: f64): bool {
  if (nodes === 0) expand<T>(top, 0, 0);
  while (height > 0) {
    if (nodes > until) return false;
    height -= offsetof<Branch>();
    const branch = branchAt(height);
    if (branch.bound >= cutoff) continue;
    const truck = branch.truck;
    choice[truck] = branch.door;
    if (truck === claimAt && !claim(subtreeOf(truck))) continue;
    if (truck === 0) {
      // Unspent credit can hold the bound below the cost.
      if (branch.placed >= cutoff) continue;
      cutoff = branch.placed;
      found = true;
      memory.copy(changetype<usize>(best), changetype<usize>(choice), 4 * (top + 1));
      continue;
    }
    const turn = turnOf(truck);
    const next = turnOf(truck - 1);
    next.visits++;
    next.setter = turn.setter;
    let ahead = branch.ahead;
    if (!isFloat<T>() && next.setsTolls) ahead = retoll<T>(truck - 1);
    else {
      next.credit =
        turn.credit - f64(load<T>(turnOf(turn.setter).tolls + laneOf<T>(truck) + (usize(branch.door) << 4)));
      add<T>(next.owed, turn.owed, towards(truck, branch.door), truck);
    }
    expand<T>(truck - 1, branch.placed, ahead);
  }
  return true;
}

/** Begins the doll of the lowest `size` trucks. With `shared` above 0, subtrees at that depth must be claimed. */
export function start(size: i32, limit: f64, shared: i32): void {
  top = size - 1;
  claimAt = shared > 0 ? size - shared : -1;
  cutoff = limit;
  height = 0;
  nodes = 0;
  found = false;
  for (let truck = 0; truck < size; truck++) turnOf(truck).visits = 0;
  const turn = turnOf(top);
  turn.setter = top;
  turn.credit = 0;
  memory.fill(turn.owed, 0, tableBytes);
  memory.fill(turn.tolls, 0, tableBytes);
  memory.fill(turn.bare, 0, tableBytes);
}

/** Searches about so many more nodes. Gives whether the doll is done. */
export function resume(budget: f64): bool {
  const until = nodes + budget;
  chooseSetters();
  if (laneBytes === 1) return run<u8>(until);
  if (laneBytes === 2) return run<u16>(until);
  return laneBytes === 4 ? run<f32>(until) : run<f64>(until);
}

/** The cost of the doors in `best`, if they are new since the last call; else infinity. */
export function takeFound(): f64 {
  const cost = found ? cutoff : Infinity;
  found = false;
  return cost;
}

export function lowerCutoff(limit: f64): void {
  cutoff = min(cutoff, limit);
}

export function visited(): f64 {
  return nodes;
}
