import { gcd } from "./arithmetic.js";

/** A truck's door when it is turned away; the same value as the domain's `NO_DOOR`. */
export const AWAY = -1;

/** Half-open periods, reduced to the moments at which a largest set of them is present together. */
export interface Spans {
  readonly moments: number;
  /** Period i covers moments `first[i]` to `last[i]`, both included; none if `last[i] < first[i]`. */
  readonly first: Int32Array;
  readonly last: Int32Array;
}

/** The floor, at the moments when it could overflow. Periods are the shipments'. */
export interface Storage extends Spans {
  readonly capacity: number;
}

/**
 * A day as whole numbers in flat arrays. The models and objectives differ only in what these arrays hold.
 * Door pairs are at `k * doors + l`. It is plain data, so that it can be posted to a thread.
 */
export interface Problem {
  readonly trucks: number;
  readonly doors: number;
  readonly shipments: number;

  /** Stays, lengthened by the changeover. Trucks that share a moment cannot share a door. */
  readonly stays: Spans;
  /** 1 at `i * doors + k` if tags, closures and pins (its own and others') let truck i use door k. */
  readonly fits: Uint8Array;
  /** Doors of a kind have the same tags. */
  readonly doorKind: Int32Array;
  /** The door that a truck must have, or `AWAY` if it is free. */
  readonly pinned: Int32Array;
  readonly awayCost: Float64Array;
  /** In a replan, a truck pays `changeCost` for leaving its `home` door. `AWAY` if it has none. */
  readonly home: Int32Array;
  readonly changeCost: number;

  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly pallets: Float64Array;
  /** Paid when the shipment stays. */
  readonly penalty: Float64Array;
  /** A moved shipment pays `weight * trip`. */
  readonly weight: Float64Array;
  /** A shipment is in time if and only if `travel < window`: (8) or (18). */
  readonly window: Float64Array;
  /** 1 if (5) makes the shipment move whenever both trucks dock. */
  readonly forced: Uint8Array;
  /** Truck i's shipments are `links[linkStart[i]]` up to `links[linkStart[i + 1]]`; a self shipment is there once. */
  readonly linkStart: Int32Array;
  readonly links: Int32Array;

  readonly travel: Float64Array;
  readonly trip: Float64Array;
  /**
   * If set, every ordered pair of docked trucks pays one `trip` (section 3.1, case 1). The first shipment of a
   * pair then rides on that trip, and has `weight` 0.
   */
  readonly phantoms: boolean;
  /** Absent when the floor can never overflow. */
  readonly storage?: Storage;
  /** Costs are in units of 10^-moneyDecimals. Under the objective `pallets` they are only a ranking. */
  readonly moneyDecimals: number;
}

export function overlaps({ stays: { first, last } }: Problem, i: number, j: number): boolean {
  return first[i] <= last[j] && first[j] <= last[i];
}

/** The truck at the other end of shipment `s` from truck `i`. */
export function partner({ from, to }: Problem, s: number, i: number): number {
  return from[s] === i ? to[s] : from[s];
}

/** What truck `i` costs at door `k` (or `AWAY`), apart from its shipments. */
export function truckCost({ awayCost, home, changeCost }: Problem, i: number, k: number): number {
  return (k === AWAY ? awayCost[i] : 0) + (home[i] !== AWAY && home[i] !== k ? changeCost : 0);
}

/** The handling of shipment `s` from door `k` to door `l`; `Infinity` if it would be late. */
export function handlingCost(problem: Problem, s: number, k: number, l: number): number {
  const route = k * problem.doors + l;
  return problem.travel[route] < problem.window[s] ? problem.weight[s] * problem.trip[route] : Infinity;
}

/** The least that shipment `s` costs with its trucks at `k` and `l`, storage aside; `Infinity` if not allowed. */
export function shipmentCost(problem: Problem, s: number, k: number, l: number): number {
  if (k === AWAY || l === AWAY) return problem.penalty[s];
  const handling = handlingCost(problem, s, k, l);
  return problem.forced[s] ? handling : Math.min(handling, problem.penalty[s]);
}

/** Whether one more truck at a free door can never raise the cost or break a rule, as in the corrected model. */
export function dockingIsHarmless({ phantoms, forced }: Problem): boolean {
  return !phantoms && !forced.includes(1);
}

/** Whether it matters only which trucks dock, and not where. The selection program is then the whole problem. */
export function onlySeating({ shipments, phantoms, changeCost }: Problem): boolean {
  return shipments === 0 && !phantoms && changeCost === 0;
}

/** Every plan's cost is a multiple of this. */
export function grainOf({ awayCost, changeCost, penalty, weight, trip, phantoms }: Problem): number {
  const common = (costs: Float64Array) => costs.reduce((divisor, cost) => gcd(cost, divisor), 0);
  const handling = common(trip) * (phantoms ? 1 : common(weight));
  return common(Float64Array.of(common(awayCost), changeCost, common(penalty), handling)) || 1;
}
