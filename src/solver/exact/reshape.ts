import { gcd, smallest } from "../arithmetic.js";
import type { Network, Pair } from "./network.js";

/** A network in whole numbers from 0 up. A choice costs `constant` plus `unit` times its entries. */
export interface Reshaped extends Network {
  readonly unit: number;
}

function unitOf({ own, pairs }: Network): number {
  let unit = 0;
  for (const costs of [...own, ...pairs.map((pair) => pair.costs)]) {
    const least = smallest(costs);
    for (const cost of costs)
      if (cost < Infinity && (cost - least) % unit !== 0) unit = gcd(cost - least, unit);
  }
  return unit || 1;
}

/** Moves into the higher truck's own costs the least that each of its doors pays. No total changes. */
function project({ high, low, costs }: Pair, own: readonly Float64Array[], values: number): void {
  for (let k = 0; k < values; k++) {
    const row = costs.subarray(k * values, (k + 1) * values);
    for (let l = 0; l < values; l++) if (own[low][l] === Infinity) row[l] = Infinity;
    const least = smallest(row);
    own[high][k] += least;
    if (least < Infinity) for (let l = 0; l < values; l++) row[l] -= least;
  }
}

/** The same costs, laid out for the tightest bounds and the narrowest lanes. Absent if no choice is allowed. */
export function reshape(network: Network): Reshaped | undefined {
  const unit = unitOf(network);
  let { constant } = network;
  const inUnits = (costs: Float64Array) => {
    const least = smallest(costs);
    constant += least;
    return costs.map((cost) => (cost - least) / unit);
  };
  const own = network.own.map(inUnits);
  const pairs = network.pairs.map((pair) => ({ ...pair, costs: inUnits(pair.costs) }));
  if (constant === Infinity) return undefined;
  for (const pair of pairs) project(pair, own, network.values);
  for (const costs of own) {
    const least = smallest(costs);
    if (least === Infinity) return undefined;
    constant += unit * least;
    for (const k of costs.keys()) costs[k] -= least;
  }
  return { ...network, constant, unit, own, pairs };
}
