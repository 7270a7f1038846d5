import { AWAY, type Problem, truckCost } from "./problem.js";

/** A plan in the solver's terms: y as a door for each truck, z as a flag for each shipment. */
export interface Solution {
  readonly doors: Int32Array;
  readonly moved: Uint8Array;
  readonly cost: number;
}

/** Valid doors to search from, with the price of a pallet's storage at each moment. */
export interface Start {
  readonly doors: Int32Array;
  readonly prices?: Float64Array;
  /** For each truck, from 0 to 1, how far a relaxation wants it docked. */
  readonly wanted?: Float64Array;
}

/** One trip for every ordered pair of docked trucks. */
function phantomCost({ doors: m, trip, phantoms }: Problem, doors: Int32Array): number {
  if (!phantoms) return 0;
  const visitors = new Float64Array(m);
  for (const k of doors) if (k !== AWAY) visitors[k]++;
  let cost = 0;
  for (let k = 0; k < m; k++) {
    for (let l = 0; l < m; l++) cost += visitors[k] * (visitors[l] - (k === l ? 1 : 0)) * trip[k * m + l];
  }
  return cost;
}

/** Objective (1) or (11). It takes the rules on trust. */
export function solutionOf(problem: Problem, doors: Int32Array, moved: Uint8Array): Solution {
  const { from, to, weight, trip, penalty } = problem;
  let cost = phantomCost(problem, doors);
  for (let i = 0; i < problem.trucks; i++) cost += truckCost(problem, i, doors[i]);
  for (let s = 0; s < problem.shipments; s++) {
    cost += moved[s] ? weight[s] * trip[doors[from[s]] * problem.doors + doors[to[s]]] : penalty[s];
  }
  return { doors, moved, cost };
}
