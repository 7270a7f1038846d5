import { AWAY } from "../problem.js";
import { separateCrowds } from "./crowds.js";
import { tablesOf } from "./lanes.js";
import { costOfChoice, doorsOf, type Network } from "./network.js";
import type { Prover } from "./prover.js";
import { type Reshaped, reshape } from "./reshape.js";

export interface DollListener {
  /** Receives doors that are cheaper, in the network, than the best plan was. */
  onDoors(doors: Int32Array): void;
  onBound?(bound: number): void;
  /** Called as the search gets long, with its nodes so far: a better plan would now save much of the rest. */
  onToil?(nodes: number): Promise<void>;
}

/** The nodes after which the search first takes stock, and how far they grow until it does so again. */
const FIRST_REVIEW = 100_000;
const REVIEW_GROWTH = 1.5;
/** The larger dolls are skipped once the whole takes no more than this many times the nodes of the dolls so far. */
const LEAP = 8;
/** About how many are then skipped, at the very most. */
const SKIPPED = 14;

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
  given: Network,
  { onDoors, onBound, onToil }: DollListener,
): Promise<{ doors: Int32Array; cost: number } | undefined> {
  const { run } = prover;
  const { problem } = run;
  await prover.spend(4 * given.pairs.length * given.values ** 2);
  const network = reshape(given);
  if (!network) return undefined;
  const { trucks, values, constant, unit } = network;
  // True costs are whole numbers, so a better plan is better by at least 1.
  const limit = () => Math.floor((run.best.cost - 1 - constant) / unit) + 1;
  if (limit() <= 0) return undefined;

  const hint = Int32Array.from(trucks, (i) => (run.best.doors[i] === AWAY ? values - 1 : run.best.doors[i]));
  const dolls = new Float64Array(trucks.length);
  const headed = new Float64Array(trucks.length * values);
  // Any number of trucks can be turned away at once, so only those that must dock make crowds.
  const tables = tablesOf(network, values === problem.doors ? separateCrowds(problem, trucks) : [], limit());
  const report = ({ choice }: { choice?: Int32Array }) =>
    choice && onDoors(doorsOf(problem, network, choice));
  let best: { choice: Int32Array; cost: number } = { choice: new Int32Array(0), cost: 0 };
  let [toil, review, expected] = [0, FIRST_REVIEW, 0];
  /** Until it is solved, a doll is bounded by the largest that is. */
  const boundFrom = (top: number) => {
    dolls.fill(best.cost, top);
    for (let at = top * values; at < headed.length; at++) headed[at] = tables.own[at] + best.cost;
  };
  const whole = () => ({ tables, size: trucks.length, dolls, headed, cutoff: limit() });

  for (let size = 1; size < trucks.length; size++) {
    const top = size - 1;
    boundFrom(top);
    if (toil > review) {
      review = toil * REVIEW_GROWTH;
      await onToil?.(toil);
      if (await prover.seemsWithin(LEAP * toil, whole(), report)) break;
    }
    const known = headStart(network, size, best.choice, hint);
    const cutoff = Math.min(limit(), known.cost);
    const before = prover.spent;
    const result = await prover.search({ tables, size, dolls, headed, cutoff }, expected, report);
    if (result.cost >= limit()) return undefined;

    best = { choice: result.choice ?? known.choice, cost: result.cost };
    toil += result.nodes;
    expected = Math.max(expected, result.nodes);
    dolls[top] = best.cost;
    for (let at = top * values; at < size * values; at++) headed[at] = Math.max(headed[at], best.cost);
    onBound?.(constant + unit * best.cost);
    prover.forecast(prover.spent - before, trucks.length - SKIPPED - size);
  }
  boundFrom(best.choice.length);
  const { choice, cost } = trucks.length > 0 ? await prover.search(whole(), LEAP * expected, report) : best;
  if (!choice) return undefined;
  const doors = doorsOf(problem, network, choice);
  onDoors(doors);
  return { doors, cost: constant + unit * cost };
}
