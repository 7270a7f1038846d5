import { insertion } from "./moves.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";
import type { Steps, Walk } from "./walk.js";

/** Basic VNS (Daquin et al. 2021): all four neighbourhoods shake, but the local search uses one. */
export function bvns(walk: Walk): Steps {
  const insert = insertion(walk.dock);
  return variableNeighbourhoodSearch(walk, () => descend(walk, insert));
}
