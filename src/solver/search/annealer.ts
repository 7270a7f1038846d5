import { type Kernel, openKernel } from "../kernel.js";
import { type Problem, partner } from "../problem.js";
import { rentsAt } from "../storage/choose.js";

/** The layout of `Link` in kernel/anneal/day.ts: two 4-byte words, then four 8-byte numbers. */
const LINK_NUMBERS = 5;

/** The matrix as it is, then transposed, so that a truck's own door is always the row. */
function bothWays(matrix: Float64Array, doors: number): Float64Array {
  const both = new Float64Array(2 * matrix.length);
  both.set(matrix);
  for (let k = 0; k < doors; k++) {
    for (let l = 0; l < doors; l++) both[(doors + l) * doors + k] = matrix[k * doors + l];
  }
  return both;
}

function nearestDoors({ doors, trip, travel }: Problem): Uint16Array {
  const near = new Uint16Array(doors * doors);
  for (let k = 0; k < doors; k++) {
    const apart = (matrix: Float64Array, l: number) => matrix[k * doors + l] + matrix[l * doors + k];
    const far = Float64Array.from({ length: doors }, (_, l) => (l === k ? -1 : apart(trip, l)));
    const order = Array.from(far.keys()).sort(
      (a, b) => far[a] - far[b] || apart(travel, a) - apart(travel, b),
    );
    near.set(order, k * doors);
  }
  return near;
}

function linksOf(problem: Problem, rents: Float64Array): Float64Array {
  const { doors, links, linkStart, from, weight, penalty, window, forced } = problem;
  const slowest = problem.travel.reduce((most, time) => Math.max(most, time), 0);
  const numbers = new Float64Array(LINK_NUMBERS * links.length);
  const words = new Int32Array(numbers.buffer);
  for (let i = 0; i < problem.trucks; i++) {
    for (let link = linkStart[i]; link < linkStart[i + 1]; link++) {
      const s = links[link];
      const at = LINK_NUMBERS * link;
      words[2 * at] = partner(problem, s, i);
      words[2 * at + 1] = from[s] === i ? 0 : doors * doors;
      numbers[at + 1] = weight[s];
      numbers[at + 2] = rents[s] - penalty[s];
      numbers[at + 3] = window[s] > slowest ? Infinity : window[s];
      numbers[at + 4] = forced[s] ? Infinity : 0;
    }
  }
  return numbers;
}

function putFloor(kernel: Kernel, { storage, forced, from, to, pallets }: Problem): void {
  if (!storage) return;
  const stored = Array.from(forced.keys()).filter((s) => forced[s] && storage.first[s] <= storage.last[s]);
  kernel.setFloor(
    stored.length,
    kernel.put(Int32Array.from(stored.flatMap((s) => [from[s], to[s], storage.first[s], storage.last[s]]))),
    kernel.put(Float64Array.from(stored, (s) => pallets[s])),
    storage.moments,
    kernel.put(new Float64Array(storage.moments + 1)),
    storage.capacity,
  );
}

/** The moments within which trucks may move, both included. */
export type Shift = readonly [first: number, last: number];

/** The kernel's annealer with one day loaded. */
interface Annealer extends Pick<Kernel, "trial" | "anneal" | "risesSeen"> {
  /** Continues from valid doors, with storage charged at `prices`. */
  takeUp(start: {
    doors: Int32Array;
    prices?: Float64Array;
    seed: number;
    favours?: Float64Array;
    shift?: Shift;
  }): void;
  doors(): Int32Array;
}

export async function openAnnealer(module: WebAssembly.Module, problem: Problem): Promise<Annealer> {
  const kernel = await openKernel(module);
  const { put, memory } = kernel;
  const { trucks, doors, stays } = problem;
  // One more stay, after the last moment, stands for no truck.
  const [first, last] = [stays.first, stays.last].map((moments) =>
    Int32Array.from([...moments, stays.moments]),
  );
  const perTruck = [first, last, problem.fits, problem.pinned, problem.home].map(put);
  const awayCost = put(problem.awayCost);
  kernel.setTrucks(trucks, stays.moments, ...perTruck, awayCost, problem.changeCost);
  const [trip, travel] = [problem.trip, problem.travel].map((matrix) => put(bothWays(matrix, doors)));
  kernel.setDoors(doors, trip, travel, put(nearestDoors(problem)), Number(problem.phantoms));
  const links = put(linksOf(problem, rentsAt(problem)));
  kernel.setLinks(put(problem.linkStart), links);
  putFloor(kernel, problem);
  const plan = put(problem.pinned);
  let charged: Float64Array | undefined;

  return {
    trial: kernel.trial,
    anneal: kernel.anneal,
    risesSeen: kernel.risesSeen,
    takeUp({ doors: start, prices, seed, favours, shift: [from, to] = [0, stays.moments] }) {
      if (
        prices?.length !== charged?.length ||
        prices?.some((price, moment) => price !== charged?.[moment])
      ) {
        new Float64Array(memory.buffer, links).set(linksOf(problem, rentsAt(problem, prices)));
        charged = prices;
      }
      new Float64Array(memory.buffer, awayCost, trucks).set(
        problem.awayCost.map((cost, i) => cost + (favours?.[i] ?? 0)),
      );
      new Int32Array(memory.buffer, plan, trucks).set(start);
      kernel.takeUp(plan, from, to, seed);
    },
    doors: () => new Int32Array(memory.buffer, plan, trucks).slice(),
  };
}
