import { AWAY } from "../problem.js";
import { hopefulLane, safeLane, type Tables, tablesOf } from "./lanes.js";
import { costOfChoice, doorsOf, type Network } from "./network.js";
import type { Prover } from "./prover.js";
import { type Reshaped, reshape } from "./reshape.js";

export interface DollListener {
  /** Receives doors that are cheaper, in the network, than the best plan was. */
  onDoors(doors: Int32Array): void;
  onBound?(bound: number): void;
}

const SKIP = 8;
/** The largest dolls cost more to solve than their bounds save. */
const skipped = (trucks: number) => Math.min(SKIP, Math.floor(trucks / 3));

/** The cheaper of two ways to fill a doll: the last doll's best with one more truck, or as in a good plan. */
function headStart(network: Reshaped, size: number, previous: Int32Array, hint: Int32Array) {
  const choice = Int32Array.from([...previous, 0]);
  const top = size - 1;
  const costs = network.own[top].slice();
  for (const { high, low, costs: pair } of network.pairs) {
    if (high === top) for (const k of costs.keys()) costs[k] += pair[k * network.values + choice[low]];
  }
  choice[top] = costs.indexOf(Math.min(...costs));
  const options = [choice, hint.slice(0, size)].map((choice) => ({
    choice,
    cost: costOfChoice(network, choice, size),
  }));
  return options[options[1].cost < options[0].cost ? 1 : 0];
}

/**
 * Russian-doll search (Verfaillie, Lemaitre and Schiex 1996): solves the earliest truck, the earliest two, and so
 * on, and bounds the trucks that are still to place by the doll that they make. Gives the network's cheapest doors,
 * or none if they cannot beat the run's best plan.
 */
export async function cheapestDoors(
  prover: Prover,
  whole: Network,
  { onDoors, onBound }: DollListener,
): Promise<{ doors: Int32Array; cost: number } | undefined> {
  const { run } = prover;
  const { problem } = run;
  await prover.spend(4 * whole.pairs.length * whole.values ** 2);
  const network = reshape(whole);
  if (!network) return undefined;
  const { trucks, values, own, constant, unit } = network;
  // True costs are whole numbers, so a better plan is better by at least 1.
  const limit = Math.floor((run.best.cost - 1 - constant) / unit) + 1;
  if (limit <= 0) return undefined;

  const hint = Int32Array.from(trucks, (i) => (run.best.doors[i] === AWAY ? values - 1 : run.best.doors[i]));
  const dolls = new Float64Array(trucks.length);
  const headed = new Float64Array(trucks.length * values);
  const tables: Tables[] = [];
  const report = ({ choice }: { choice?: Int32Array }) =>
    choice && onDoors(doorsOf(problem, network, choice));
  let best: { choice: Int32Array; cost: number } = { choice: new Int32Array(0), cost: 0 };
  let expected = 0;

  for (let size = 1; size <= trucks.length; size++) {
    const top = size - 1;
    const isWhole = size === trucks.length;
    const remaining = trucks.length - skipped(trucks.length) - size;
    dolls[top] = best.cost;
    for (let k = 0; k < values; k++) headed[top * values + k] = own[top][k] + best.cost;
    expected *= 2;
    if (remaining < 0 && !isWhole) continue;

    const known = isWhole ? undefined : headStart(network, size, best.choice, hint);
    const cutoff = Math.min(limit, known?.cost ?? limit);
    const before = prover.spent;
    const search = (lane: number) => {
      tables[lane] ??= tablesOf(network, lane);
      return prover.search({ tables: tables[lane], size, dolls, headed, cutoff }, expected, report);
    };
    let result = await search(hopefulLane(limit));
    if (result.outcome === "too-narrow") result = await search(safeLane(limit));
    const choice = result.choice ?? (cutoff < limit ? known?.choice : undefined);
    if (!choice) return undefined;

    best = { choice, cost: result.cost };
    expected = result.nodes;
    dolls[top] = best.cost;
    for (let at = top * values; at < size * values; at++) headed[at] = Math.max(headed[at], best.cost);
    onBound?.(constant + unit * best.cost);
    if (!isWhole) prover.forecast(prover.spent - before, remaining);
  }
  const doors = doorsOf(problem, network, best.choice);
  onDoors(doors);
  return { doors, cost: constant + unit * best.cost };
}
