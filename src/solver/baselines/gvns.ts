import { neighbourhoods } from "./moves.js";
import { descend, variableNeighbourhoodSearch } from "./vns.js";
import type { Steps, Walk } from "./walk.js";

/** General VNS (Daquin et al. 2021): the descent takes the neighbourhoods in turn, and starts over after a gain. */
export function gvns(walk: Walk): Steps {
  const kinds = neighbourhoods(walk.dock);
  return variableNeighbourhoodSearch(walk, function* () {
    for (let kind = 0; kind < kinds.length; ) {
      const improved = yield* descend(walk, kinds[kind]);
      kind = improved && kind > 0 ? 0 : kind + 1;
    }
  });
}
