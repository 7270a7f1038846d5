import { neighbourhoods, union } from "./moves.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";
import type { Steps, Walk } from "./walk.js";

/** A large day has millions of moves: too many to look at for each step. */
const BATCH = 200;

/** General VNS with union descent (Daquin et al. 2021): each step is the best move from all four neighbourhoods. */
export function uvnd(walk: Walk): Steps {
  const all = union(neighbourhoods(walk.dock));
  return variableNeighbourhoodSearch(walk, () => descend(walk, all, BATCH));
}
