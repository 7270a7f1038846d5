import type { Problem } from "../problem.js";
import type { Run } from "../run.js";
import { busyTrucks, networkOf } from "./network.js";
import { type Allowance, GaveUp, Prover } from "./prover.js";
import { selectionsOf } from "./selections.js";
import { exhaust, rentsFor } from "./storage-branching.js";

/** Entries in the tables of all pairs of trucks at all pairs of doors. */
const LARGEST_TABLES = 12e6;

/** While a proof runs, the annealer gets a move for so many of its nodes. */
const NODES_A_MOVE = 100;

/** Looks for a better plan that docks the `wanted` trucks. */
type Anneal = (moves: number, wanted?: Float64Array) => Promise<void>;

export function tablesFit(problem: Problem): boolean {
  return (busyTrucks(problem).length * (problem.doors + 1)) ** 2 <= LARGEST_TABLES;
}

/** Improves the run's best plan until it is proven, or the allowance is spent. The bound rises on the way. */
export async function prove(run: Run, allowance: Allowance, anneal: Anneal): Promise<void> {
  const prover = new Prover(run, allowance);
  const raise = (bound: number) => run.take({ bound: Math.min(Math.ceil(bound), run.best.cost) });
  try {
    const whole = networkOf(run.problem, rentsFor(run.problem, run.best.doors));
    const selections = (await selectionsOf(prover, whole)) ?? [{ docks: undefined, floor: 0 }];
    for (const [at, { docks, floor }] of selections.entries()) {
      raise(floor);
      const next = selections.at(at + 1)?.floor ?? Infinity;
      const wanted = docks && new Float64Array(run.problem.trucks);
      for (const [place, i] of whole.trucks.entries()) wanted?.fill(docks?.[place] ?? 0, i, i + 1);
      await exhaust(prover, whole, docks, {
        onBound: (bound) => raise(Math.min(bound, next)),
        onToil: (nodes) => anneal(Math.ceil(nodes / NODES_A_MOVE), wanted),
      });
    }
    raise(Infinity);
  } catch (error) {
    if (!(error instanceof GaveUp)) throw error;
  }
}
