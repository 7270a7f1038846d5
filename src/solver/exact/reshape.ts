import { gcd, smallest } from "../arithmetic.js";
import type { Network, Pair } from "./network.js";

/** A network in whole numbers from 0 up. A choice costs `constant` plus `unit` times its entries. */
export interface Reshaped extends Network {
  readonly unit: number;
}

const ALPHA = 1;

function unitOf({ own, pairs }: Network): number {
  let unit = 0;
  for (const costs of [...own, ...pairs.map((pair) => pair.costs)]) {
    const least = smallest(costs);
    for (const cost of costs)
      if (cost < Infinity && (cost - least) % unit !== 0) unit = gcd(cost - least, unit);
  }
  return unit || 1;
}

/**
 * Moves into the lower truck's own costs what each of its doors pays on average, and into the higher truck's the
 * least that is left. No total changes. But a doll now pays in advance for its trucks' partners outside it, so it
 * cannot send them all to the one central door as forward checking would: the bound is far tighter.
 */
function project({ high, low, costs }: Pair, own: readonly Float64Array[], values: number): void {
  const means = own[low].map((_, l) => {
    let [total, count] = [0, 0];
    for (let k = 0; k < values; k++) {
      if (own[high][k] + costs[k * values + l] === Infinity) continue;
      total += costs[k * values + l];
      count++;
    }
    return count === 0 ? Infinity : total / count;
  });
  const lowest = smallest(means);
  const shifts = means.map((mean) => (mean === Infinity ? mean : Math.round(ALPHA * (mean - lowest))));
  for (let l = 0; l < values; l++) own[low][l] += shifts[l];
  for (let k = 0; k < values; k++) {
    const row = costs.subarray(k * values, (k + 1) * values);
    for (let l = 0; l < values; l++) row[l] = own[low][l] === Infinity ? Infinity : row[l] - shifts[l];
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
