import type { Problem } from "../problem.js";
import type { Run } from "../run.js";
import { busyTrucks, networkOf } from "./network.js";
import { type Allowance, GaveUp, Prover } from "./prover.js";
import { selectionsOf } from "./selections.js";
import { exhaust, rentsFor } from "./storage-branching.js";

/** Entries in the tables of all pairs of trucks at all pairs of doors. */
const LARGEST_TABLES = 12e6;

export function tablesFit(problem: Problem): boolean {
  return (busyTrucks(problem).length * (problem.doors + 1)) ** 2 <= LARGEST_TABLES;
}

/** Improves the run's best plan until it is proven, or the allowance is spent. The bound rises on the way. */
export async function prove(run: Run, allowance: Allowance): Promise<void> {
  const prover = new Prover(run, allowance);
  const raise = (bound: number) => run.take({ bound: Math.min(Math.ceil(bound), run.best.cost) });
  try {
    const whole = networkOf(run.problem, rentsFor(run.problem, run.best.doors));
    const selections = (await selectionsOf(prover, whole)) ?? [{ docks: undefined, floor: 0 }];
    for (const [at, { docks, floor }] of selections.entries()) {
      raise(floor);
      const next = selections.at(at + 1)?.floor ?? Infinity;
      if (!run.proven) await exhaust(prover, whole, docks, (bound) => raise(Math.min(bound, next)));
    }
    raise(Infinity);
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
  }
}
