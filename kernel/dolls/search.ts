// Depth-first search of one Russian doll, with forward checking. Trucks are numbered by lane and placed from
// the highest down, so those still to place always fill the lowest lanes. See src/solver/exact/doll-search.ts.
import { arrayOf, reserve, unset } from "../memory";
import { accumulate, least, plus, total } from "./lanes";

/** Whether this thread is the first to reach the subtree. */
declare function claim(subtree: i32): bool;

const DONE = 0;
const PAUSED = 1;
const TOO_NARROW = 2;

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

let laneBytes = 0;
let doors = 0;
/** Bytes of a table: for each block of lanes, a vector for each door. */
let tableBytes: usize = 0;
/** For each truck and door, the table of what the lower trucks pay towards it. */
let pairs: usize = 0;
/** For each truck, the table of what it and the lower ones pay towards all the higher ones as now placed. */
let owed: usize = 0;
let own = unset<f64>();
/** For each truck and door, a bound on the doll that it heads from there; `dolls` has the least of each truck's. */
let headed = unset<f64>();
let dolls = unset<f64>();
let choice = unset<i32>();
let best = unset<i32>();
let open = unset<i32>();
let stack: usize = 0;
let height: usize = 0;
/** Sixteen bytes of ones, then sixteen of zeros: a load from within keeps the first lanes of a vector. */
const masks = memory.data<i64>([-1, -1, 0, 0]);

let top = 0;
let claimAt = -1;
let cutoff: f64 = 0;
let found = false;
let tooNarrow = false;
let nodes: f64 = 0;

export function setNetwork(
  trucks: i32,
  doorCount: i32,
  bytesOfLane: i32,
  pairTables: usize,
  ownCosts: StaticArray<f64>,
  headedBounds: StaticArray<f64>,
  dollBounds: StaticArray<f64>,
  bestDoors: StaticArray<i32>,
): void {
  doors = doorCount;
  laneBytes = bytesOfLane;
  tableBytes = usize(((trucks * laneBytes + 15) >> 4) * doors * 16);
  pairs = pairTables;
  own = ownCosts;
  headed = headedBounds;
  dolls = dollBounds;
  best = bestDoors;
  owed = reserve(tableBytes * trucks);
  stack = reserve(offsetof<Branch>() * (trucks * doors + 1));
  choice = arrayOf<i32>(trucks);
  open = arrayOf<i32>(doors + 1);
}

function branchAt(offset: usize): Branch {
  return changetype<Branch>(stack + offset);
}

/** Forward checking: the sum, over the lowest `count` trucks, of the cheapest door in `table` plus `extra`. */
function cheapest<T>(table: usize, extra: usize, count: i32): f64 {
  const row = usize(doors) << 4;
  let sum = i32x4.splat(0);
  for (let bytes = count * i32(sizeof<T>()); bytes > 0; bytes -= 16) {
    let low = plus<T>(v128.load(table), v128.load(extra));
    for (let at: usize = 16; at < row; at += 16) {
      low = least<T>(low, plus<T>(v128.load(table + at), v128.load(extra + at)));
    }
    sum = accumulate<T>(sum, v128.and(low, v128.load(masks + 16 - min(bytes, 16))));
    table += row;
    extra += row;
  }
  return total<T>(sum);
}

/** Stacks the doors of `truck` that might beat the cut-off, the most promising on top. */
function expand<T>(truck: i32, placed: f64, ahead: f64): void {
  const table = owed + tableBytes * truck;
  const byte = usize(truck) * sizeof<T>();
  const lane = table + (byte >> 4) * (usize(doors) << 4) + (byte & 15);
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
    const towards = load<T>(lane + (usize(k) << 4));
    if (!isFloat<T>() && towards === <T>-1) tooNarrow = true;
    const branch = branchAt(height);
    branch.truck = truck;
    branch.door = k;
    branch.placed = placed + f64(towards) + own[row + k];
    branch.ahead = cheapest<T>(table, pairs + tableBytes * (row + k), truck);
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

function run<T>(until: f64): i32 {
  if (nodes === 0) expand<T>(top, 0, 0);
  while (height > 0 && !tooNarrow) {
    if (nodes > until) return PAUSED;
    height -= offsetof<Branch>();
    const branch = branchAt(height);
    if (branch.bound >= cutoff) continue;
    const truck = branch.truck;
    choice[truck] = branch.door;
    if (truck === claimAt && !claim(subtreeOf(truck))) continue;
    if (truck === 0) {
      cutoff = branch.placed;
      found = true;
      memory.copy(changetype<usize>(best), changetype<usize>(choice), 4 * (top + 1));
      continue;
    }
    const table = owed + tableBytes * truck;
    const extra = pairs + tableBytes * (truck * doors + branch.door);
    const bytes = ((usize(truck) * sizeof<T>() + 15) & ~15) * doors;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(table - tableBytes + at, plus<T>(v128.load(table + at), v128.load(extra + at)));
    }
    expand<T>(truck - 1, branch.placed, branch.ahead);
  }
  return tooNarrow ? TOO_NARROW : DONE;
}

/** Begins the doll of the lowest `size` trucks. With `shared` above 0, subtrees at that depth must be claimed. */
export function start(size: i32, limit: f64, shared: i32): void {
  top = size - 1;
  claimAt = shared > 0 ? size - shared : -1;
  cutoff = limit;
  height = 0;
  nodes = 0;
  found = false;
  tooNarrow = false;
  memory.fill(owed + tableBytes * top, 0, tableBytes);
}

export function resume(budget: f64): i32 {
  const until = nodes + budget;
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
