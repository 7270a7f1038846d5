// The network as the host lays it out: see src/solver/exact/lanes.ts. A table has a cost for each truck and door:
// for each block of trucks, a vector for each door, with one truck a lane.
import { unset } from "../memory";
import { accumulate, least, plus, total } from "./lanes";

export let trucks = 0;
export let doors = 0;
export let laneBytes = 0;
export let tableBytes: usize = 0;
let pairs: usize = 0;
/** The same entries, unsaturated. */
let exactPairs = unset<f32>();
export let own = unset<f64>();
/** Sixteen bytes of ones, then sixteen of zeros: a load from within keeps the first lanes of a vector. */
const masks = memory.data<i64>([-1, -1, 0, 0]);

export function setTables(
  truckCount: i32,
  doorCount: i32,
  bytesOfLane: i32,
  pairTables: usize,
  exactTables: StaticArray<f32>,
  ownCosts: StaticArray<f64>,
): void {
  trucks = truckCount;
  doors = doorCount;
  laneBytes = bytesOfLane;
  tableBytes = usize(((trucks * laneBytes + 15) >> 4) * doors * 16);
  pairs = pairTables;
  exactPairs = exactTables;
  own = ownCosts;
}

/** The table of what the lower trucks pay towards `truck` at `door`. */
export function towards(truck: i32, door: i32): usize {
  return pairs + tableBytes * (truck * doors + door);
}

export function exactCost<T>(entry: usize): f64 {
  return exactPairs[i32((entry - pairs) / sizeof<T>())];
}

/** Where a truck's cost at door 0 lies in a table. Each further door is 16 bytes on. */
export function laneOf<T>(truck: i32): usize {
  const byte = usize(truck) * sizeof<T>();
  return (byte >> 4) * (usize(doors) << 4) + (byte & 15);
}

/** Writes the sum of two tables, for the lowest `count` trucks at least. */
export function add<T>(sum: usize, table: usize, extra: usize, count: i32): void {
  const bytes = ((usize(count) * sizeof<T>() + 15) & ~15) * doors;
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(sum + at, plus<T>(v128.load(table + at), v128.load(extra + at)));
  }
}

/** Forward checking: the sum, over the lowest `count` trucks, of the cheapest door in `table` plus `extra`. */
export function cheapest<T>(table: usize, extra: usize, count: i32): f64 {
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
