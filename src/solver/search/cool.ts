import type { Lane } from "../crew/lane.js";
import type { Problem } from "../problem.js";
import type { Run } from "../run.js";
import { EFFORT } from "../storage/choose.js";
import { settle } from "../storage/settle.js";

/** How long to search: until either runs out. */
export interface Budget {
  readonly moves: number;
  readonly seconds: number;
}

export interface Start {
  readonly doors: Int32Array;
  readonly prices?: Float64Array;
}

export async function cool(run: Run, lane: Lane, start: Start, moves: number, seed: number): Promise<void> {
  let { doors } = start;
  const rises = await lane.run("gauge", { doors, seed });
  const hot = (rises[Math.floor(0.9 * rises.length)] ?? 1) * 0.3;
  const cold = (rises[Math.floor(0.1 * rises.length)] ?? 1) * 0.1;
  for (let epoch = 0; epoch < 20; epoch++) {
    const temperature = hot * (cold / hot) ** (epoch / 19);
    doors = await lane.run("anneal", {
      doors,
      seed: seed * 100 + epoch,
      moves: Math.ceil(moves / 20),
      temperature,
    });
  }
  run.take(settle(run.problem as Problem, doors, EFFORT.passing));
}
