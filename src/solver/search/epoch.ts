import { kept, type Workbench } from "../crew/workbench.js";
import { openAnnealer, type Shift } from "./annealer.js";

const annealerOf = kept(({ kernel, problem }) => openAnnealer(kernel, problem));

/** A function that is running is not swapped for its optimised code, so the kernel is called in short bursts. */
const BURST = 5000;

export interface Epoch {
  readonly doors: Int32Array;
  readonly seed: number;
  readonly moves: number;
  readonly temperature: number;
  readonly prices?: Float64Array;
  readonly shift?: Shift;
}

/** Some moves at one temperature. */
export async function annealEpoch(bench: Workbench, epoch: Epoch): Promise<Int32Array> {
  const annealer = await annealerOf(bench);
  annealer.takeUp(epoch.doors, epoch.seed, epoch.prices, epoch.shift);
  for (let left = epoch.moves; left > 0; left -= BURST)
    annealer.anneal(Math.min(left, BURST), epoch.temperature);
  return annealer.doors();
}

const SAMPLES = 4000;

/** The rises in cost that moves from these doors would bring, in order. */
export async function gaugeMoves(
  bench: Workbench,
  { doors, seed, prices }: Pick<Epoch, "doors" | "seed" | "prices">,
): Promise<Float64Array> {
  const annealer = await annealerOf(bench);
  annealer.takeUp(doors, seed, prices);
  const deltas = new Float64Array(SAMPLES).map(() => annealer.trial(-Infinity));
  return deltas.filter((delta) => delta > 0).sort();
}
