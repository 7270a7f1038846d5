import { insertion } from "./moves.js";
import type { Run, Steps } from "./run.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";

/** Basic VNS (Daquin et al. 2021): all four neighbourhoods shake, but the local search uses one. */
export function bvns(run: Run): Steps {
  const insert = insertion(run.dock);
  return variableNeighbourhoodSearch(run, () => descend(run, insert));
}
