import { neighbourhoods } from "./moves.js";
import type { Run, Steps } from "./run.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";

/** General VNS (Daquin et al. 2021): the descent takes the neighbourhoods in turn, and starts over after a gain. */
export function gvns(run: Run): Steps {
  const kinds = neighbourhoods(run.dock);
  return variableNeighbourhoodSearch(run, function* () {
    for (let kind = 0; kind < kinds.length; ) {
      const improved = yield* descend(run, kinds[kind]);
      kind = improved && kind > 0 ? 0 : kind + 1;
    }
  });
}
