import { smallest } from "../arithmetic.js";
import { presentAt } from "./crowds.js";
import type { Network } from "./network.js";
import type { Prover } from "./prover.js";

/** A choice of which of the whole network's trucks dock, and the least that it can cost. */
interface Selection {
  readonly docks: Uint8Array;
  readonly floor: number;
}

/** Past these, it is quicker to let the dolls decide who docks. */
const MOST_SELECTIONS = 3000;
const MOST_STEPS = 300_000;
const STEPS_A_BREATH = 256;
/** A step here takes about as long as this many nodes in the kernel. */
const NODES_A_STEP = 100;

/** What docking saves at the very most: for each truck alone, and on top of that for each pair. */
function savingsOf({ own, pairs, values, constant }: Network) {
  const doors = values - 1;
  const partners = own.map((): { other: number; saving: number }[] => []);
  let allAway = constant;
  for (const { high, low, costs } of pairs) {
    let cheapest = Infinity;
    for (let k = 0; k < doors; k++) {
      for (let l = 0; l < doors; l++) {
        if (own[high][k] + own[low][l] < Infinity) cheapest = Math.min(cheapest, costs[k * values + l]);
      }
    }
    const apart = costs[values * values - 1];
    allAway += apart;
    if (apart === cheapest) continue;
    partners[high].push({ other: low, saving: apart - cheapest });
    partners[low].push({ other: high, saving: apart - cheapest });
  }
  const pinned = own.map((costs) => costs[doors] === Infinity);
  const away = own.map((costs, place) => (pinned[place] ? 0 : costs[doors]));
  const alone = Float64Array.from(own, (costs, place) => away[place] - smallest(costs.subarray(0, doors)));
  return { allAway: away.reduce((total, cost) => total + cost, allAway), alone, partners, pinned };
}

/** Every selection whose floor is under the best plan's cost, cheapest first; none if there are too many to list. */
export async function selectionsOf(prover: Prover, network: Network): Promise<Selection[] | undefined> {
  const { run } = prover;
  const { allAway, alone, partners, pinned } = savingsOf(network);
  const crowds = presentAt(run.problem, network.trucks)
    .filter((crowd) => crowd.length > run.problem.doors)
    .sort((a, b) => b.length - a.length);
  const size = alone.length;
  const hoped = (place: number) => partners[place].reduce((sum, { saving }) => sum + Math.max(0, saving), 0);
  const order = Array.from(alone.keys()).sort(
    (a, b) => Number(pinned[b]) - Number(pinned[a]) || alone[b] + hoped(b) - alone[a] - hoped(a) || 0,
  );
  const rank = Int32Array.from(alone.keys(), (place) => order.indexOf(place));
  const docks = new Uint8Array(size);
  const worth = new Float64Array(size);
  const contenders = new Float64Array(size);
  const selections: Selection[] = [];
  let steps = 0;

  /** The most that the trucks from `depth` on can still save. Each crowd charges for the doors that it lacks. */
  const mostToSave = (depth: number, sure: Float64Array, hope: Float64Array) => {
    let most = 0;
    for (let at = depth; at < size; at++) {
      worth[order[at]] = Math.max(0, sure[order[at]] + hope[order[at]] / 2);
      most += worth[order[at]];
    }
    for (const crowd of crowds) {
      let [count, free] = [0, run.problem.doors];
      for (const place of crowd) {
        if (rank[place] >= depth) contenders[count++] = worth[place];
        else free -= docks[place];
      }
      if (free < 0) return -Infinity;
      if (count <= free) continue;
      const price = contenders.subarray(0, count).sort()[count - free - 1];
      for (let at = 0; at < count - free; at++) most -= contenders[at];
      for (const place of crowd) worth[place] = Math.max(0, worth[place] - price);
    }
    return most;
  };

  /** `sure` is what each truck saves with those docked so far; `hope`, with those not yet decided. */
  const decide = async (
    depth: number,
    floor: number,
    sure: Float64Array,
    hope: Float64Array,
  ): Promise<boolean> => {
    if (++steps % STEPS_A_BREATH === 0) await prover.spend(STEPS_A_BREATH * NODES_A_STEP);
    if (steps > MOST_STEPS || selections.length > MOST_SELECTIONS) return false;
    if (floor - mostToSave(depth, sure, hope) > run.best.cost - 1) return true;
    if (depth === size) return selections.push({ docks: docks.slice(), floor }) > 0;
    const place = order[depth];
    const [withIt, later] = [sure.slice(), hope.slice()];
    for (const { other, saving } of partners[place]) {
      withIt[other] += saving;
      later[other] -= Math.max(0, saving);
    }
    docks[place] = 1;
    if (!(await decide(depth + 1, floor - sure[place], withIt, later))) return false;
    docks[place] = 0;
    return pinned[place] || decide(depth + 1, floor, sure, later);
  };

  const listed = await decide(0, allAway, alone, Float64Array.from(alone.keys(), hoped));
  return listed ? selections.sort((a, b) => a.floor - b.floor) : undefined;
}
