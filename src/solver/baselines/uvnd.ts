import { neighbourhoods, union } from "./moves.js";
import type { Run, Steps } from "./run.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";

/** A large day has millions of moves: too many to look at for each step. */
const BATCH = 200;

/** General VNS with union descent (Daquin et al. 2021): each step is the best move from all four neighbourhoods. */
export function uvnd(run: Run): Steps {
  const all = union(neighbourhoods(run.dock));
  return variableNeighbourhoodSearch(run, () => descend(run, all, BATCH));
}
