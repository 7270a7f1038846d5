import { kept, type Workbench } from "../crew/workbench.js";
import type { Start } from "../solution.js";
import { openAnnealer, type Shift } from "./annealer.js";

const annealerOf = kept(({ kernel, problem }) => openAnnealer(kernel, problem));

/** A function that is running is not swapped for its optimised code, so the kernel is called in short bursts. */
const BURST = 1000;
/** A move is dropped half made once it is this many temperatures over what is allowed: few recover. */
const SLACK = 5;

/** How long to search: until either runs out. */
export interface Budget {
  readonly moves: number;
  readonly seconds: number;
}

export interface Epoch extends Omit<Start, "wanted">, Budget {
  readonly seed: number;
  readonly temperature: number;
  /** What each truck is paid for docking, on top of the true costs. */
  readonly favours?: Float64Array;
  readonly shift?: Shift;
}

export interface EpochResult {
  readonly doors: Int32Array;
  readonly moves: number;
  /** Moves that would raise the cost, and those of them that were made. */
  readonly rises: number;
  readonly climbs: number;
}

/** Some moves at one temperature. */
export async function annealEpoch(bench: Workbench, epoch: Epoch): Promise<EpochResult> {
  const deadline = performance.now() + 1000 * epoch.seconds;
  const annealer = await annealerOf(bench);
  annealer.takeUp(epoch);
  let [moves, climbs] = [0, 0];
  do {
    const burst = Math.min(epoch.moves - moves, BURST);
    climbs += annealer.anneal(burst, epoch.temperature, SLACK * epoch.temperature);
    moves += burst;
    await bench.breathe();
  } while (moves < epoch.moves && performance.now() < deadline);
  return { doors: annealer.doors(), moves, rises: annealer.risesSeen(), climbs };
}
