import { byArrival } from "../berths.js";
import { AWAY, handlingCost, overlaps, type Problem, partner, truckCost } from "../problem.js";

/** What two trucks cost together, at `value of high * values + value of low`. */
export interface Pair {
  /** Places in the network's `trucks`; `high` is the later. */
  readonly high: number;
  readonly low: number;
  readonly costs: Float64Array;
}

/**
 * The day without z: once storage is priced, a shipment's cost follows from its two doors. What is left is to
 * give each truck a value: a door, or, where `values` is one more than the doors, the last value to turn it away.
 * Infinity marks what a rule forbids.
 */
export interface Network {
  /** In order of arrival. Trucks that are not here are turned away. */
  readonly trucks: readonly number[];
  readonly values: number;
  readonly constant: number;
  readonly own: readonly Float64Array[];
  readonly pairs: readonly Pair[];
}

/** The price of storage: what each shipment pays if it moves, and what is credited for the whole floor. */
export interface Rents {
  readonly rent: Float64Array;
  readonly credit: number;
}

/** Trucks whose door matters to nobody's cost. They are docked afterwards, where there is room. */
function isIdle({ linkStart, awayCost, home, pinned }: Problem, i: number): boolean {
  return linkStart[i] === linkStart[i + 1] && awayCost[i] === 0 && home[i] === AWAY && pinned[i] === AWAY;
}

export function busyTrucks(problem: Problem): number[] {
  return byArrival(problem).filter((i) => !isIdle(problem, i));
}

/** The whole day, with every truck free to be turned away. */
export function networkOf(problem: Problem, { rent, credit }: Rents): Network {
  const { doors, fits, pinned, trip, penalty, forced, from, links, linkStart } = problem;
  const values = doors + 1;
  const trucks = busyTrucks(problem);
  const placeOf = new Map(trucks.map((i, place) => [i, place]));
  const shipmentCost = (s: number, k: number, l: number) => {
    if (k === doors || l === doors) return penalty[s];
    const moving = handlingCost(problem, s, k, l) + rent[s];
    return forced[s] ? moving : Math.min(moving, penalty[s]);
  };

  const own = trucks.map((i) =>
    new Float64Array(values).map((_, k) => {
      const allowed = k === doors ? pinned[i] === AWAY : fits[i * doors + k] === 1;
      return allowed ? truckCost(problem, i, k === doors ? AWAY : k) : Infinity;
    }),
  );
  const pairs: Pair[] = [];
  for (const [high, i] of trucks.entries()) {
    const tables = new Map<number, Float64Array>();
    const tableWith = (low: number) => {
      if (!tables.has(low)) tables.set(low, new Float64Array(values * values));
      return tables.get(low) as Float64Array;
    };
    for (let low = 0; low < high; low++) {
      const together = overlaps(problem, i, trucks[low]);
      if (!together && !problem.phantoms) continue;
      const costs = tableWith(low);
      for (let k = 0; k < doors; k++) {
        for (let l = 0; problem.phantoms && l < doors; l++) {
          costs[k * values + l] = trip[k * doors + l] + trip[l * doors + k];
        }
        if (together) costs[k * values + k] = Infinity;
      }
    }
    for (const s of links.subarray(linkStart[i], linkStart[i + 1])) {
      const low = placeOf.get(partner(problem, s, i)) as number;
      if (low === high) for (let k = 0; k < values; k++) own[high][k] += shipmentCost(s, k, k);
      if (low >= high) continue;
      const costs = tableWith(low);
      for (let k = 0; k < values; k++) {
        for (let l = 0; l < values; l++) {
          costs[k * values + l] += from[s] === i ? shipmentCost(s, k, l) : shipmentCost(s, l, k);
        }
      }
    }
    for (const [low, costs] of tables) pairs.push({ high, low, costs });
  }
  return { trucks, values, constant: -credit, own, pairs };
}

/** The whole day's network once it is known who docks: `docks` has a flag for each of its trucks. */
export function narrowed({ trucks, values, constant, own, pairs }: Network, docks: Uint8Array): Network {
  const doors = values - 1;
  const staying = Array.from(docks.keys()).filter((place) => docks[place]);
  const placeOf = new Map(staying.map((old, place) => [old, place]));
  let fixed = own.reduce((total, costs, place) => (docks[place] ? total : total + costs[doors]), constant);
  const between: Pair[] = [];
  for (const pair of pairs) {
    const [high, low] = [placeOf.get(pair.high), placeOf.get(pair.low)];
    if (high === undefined || low === undefined) {
      fixed += pair.costs[values * values - 1];
      continue;
    }
    const costs = new Float64Array(doors * doors);
    for (let k = 0; k < doors; k++)
      for (let l = 0; l < doors; l++) costs[k * doors + l] = pair.costs[k * values + l];
    between.push({ high, low, costs });
  }
  return {
    trucks: staying.map((place) => trucks[place]),
    values: doors,
    constant: fixed,
    own: staying.map((place) => own[place].slice(0, doors)),
    pairs: between,
  };
}

/** A value for each of the network's trucks, as a door for each of the day's. */
export function doorsOf(problem: Problem, { trucks }: Network, choice: Int32Array): Int32Array {
  const doors = new Int32Array(problem.trucks).fill(AWAY);
  for (const [place, i] of trucks.entries()) if (choice[place] < problem.doors) doors[i] = choice[place];
  return doors;
}

/** What the lowest `size` trucks cost among themselves, the constant aside. */
export function costOfChoice(
  { own, pairs, values }: Network,
  choice: ArrayLike<number>,
  size: number,
): number {
  let cost = 0;
  for (let place = 0; place < size; place++) cost += own[place][choice[place]];
  for (const { high, low, costs } of pairs)
    if (high < size) cost += costs[choice[high] * values + choice[low]];
  return cost;
}
