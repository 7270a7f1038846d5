import type { Report, Workbench } from "../crew/workbench.js";
import type { Start } from "../solution.js";
import { EFFORT } from "../storage/choose.js";
import { settle } from "../storage/settle.js";
import { annealEpoch, type Budget, type Epoch, type EpochResult } from "./epoch.js";

/**
 * Good temperatures differ a hundredfold between days. The share of cost-raising moves that get made does not, so
 * the schedule sets that share, and the temperature is steered to meet it.
 */
export interface Cooling extends Start, Budget {
  readonly seed: number;
  /** That share at the start. */
  readonly heat: number;
}

/** How many times smaller the share gets, before the last part of a cooling takes the temperature to zero. */
const FALL = 7;
const TAIL = 0.15;
/** Heat would undo a good selection, so a wanted truck is paid this many temperatures to dock, until the thaw. */
const FAVOUR = 200;
const THAW = 0.6;
const EPOCHS = 50;
const LONGEST_EPOCH: Budget = { moves: 100_000, seconds: 0.03 };
const WARM_UP: Budget = { moves: 300, seconds: Infinity };
/** How often in a cooling its doors are made a plan, which also prices storage anew. */
const SETTLEMENTS = 10;
const REPRICING = 0.5;

/** The step is damped, since an epoch is a noisy sample. */
function steer(temperature: number, { rises, climbs }: EpochResult, share: number): number {
  const ratio = (share * rises + 1) / (climbs + 1);
  return temperature * Math.min(Math.max(Math.sqrt(ratio), 0.5), 1.5);
}

/** Prices taken whole would swing: what they drive away no longer pays them. */
function blend(old?: Float64Array, fresh?: Float64Array): Float64Array | undefined {
  return old ? old.map((price, moment) => price + REPRICING * ((fresh?.[moment] ?? 0) - price)) : fresh;
}

/** One run of simulated annealing, from hot to cold. `step` runs an epoch, on this thread unless it is given. */
export async function cool(
  bench: Workbench,
  cooling: Cooling,
  report: Report,
  step = (epoch: Epoch): Promise<EpochResult> => annealEpoch(bench, epoch),
): Promise<void> {
  const began = performance.now();
  const { heat, wanted } = cooling;
  let { doors, prices, seed } = cooling;
  let [moves, progress] = [0, 0];
  const advance = async (length: Budget, temperature: number) => {
    const favour = FAVOUR * temperature * Math.max(0, 1 - progress / THAW);
    seed = Math.imul(seed, 0x2c9277b5) + 1;
    const favours = wanted?.map((part) => part * favour);
    const result = await step({ ...length, doors, prices, favours, seed, temperature });
    doors = result.doors;
    moves += result.moves;
    progress = Math.max(moves / cooling.moves, (performance.now() - began) / 1000 / cooling.seconds);
    return result;
  };
  const publish = () => {
    const settlement = settle(bench.problem, doors, EFFORT.passing);
    report({ solution: settlement.solution });
    prices = blend(prices, settlement.prices);
  };

  // Costs are whole numbers, so this is as good as frozen.
  let temperature = 0.25;
  while (progress < TAIL) {
    const { rises, climbs } = await advance(WARM_UP, temperature);
    if (climbs >= (heat * rises) / 2) break;
    temperature *= 3;
  }

  const length = {
    moves: Math.min(Math.ceil(cooling.moves / EPOCHS), LONGEST_EPOCH.moves),
    seconds:
      cooling.seconds < Infinity ? Math.min(cooling.seconds / EPOCHS, LONGEST_EPOCH.seconds) : Infinity,
  };
  for (let settled = 0; progress < 1 - 1 / EPOCHS; ) {
    const fade = Math.min(1, (1 - progress) / TAIL);
    const result = await advance(length, temperature * fade);
    if (fade === 1) temperature = steer(temperature, result, heat / FALL ** (progress / (1 - TAIL)));
    if (Math.floor(progress * SETTLEMENTS) === settled) continue;
    settled = Math.floor(progress * SETTLEMENTS);
    publish();
  }
  await advance(length, 0);
  publish();
}
