import { insertion, type Neighbourhood, neighbourhoods } from "./moves.js";
import type { Steps, Walk } from "./walk.js";

const STRONGEST_SHAKE = 8;

/**
 * Descends to a local optimum, taking the best improving move of each `batch` that it looks at: a batch of 1
 * is first improvement. Returns whether the plan improved.
 */
export function* descend(walk: Walk, neighbourhood: Neighbourhood, batch = 1): Steps<boolean> {
  const { dock } = walk;
  const start = dock.cost;
  const next = walk.tour(neighbourhood);
  for (let fruitless = 0; fruitless < neighbourhood.size; ) {
    const before = dock.mark();
    let best = -1;
    let least = before.cost;
    for (let tried = 0; tried < Math.min(batch, neighbourhood.size); tried++, fruitless++) {
      const move = next();
      if (neighbourhood.apply(move) && dock.cost < least) [best, least] = [move, dock.cost];
      dock.undo(before);
      if (walk.tired) yield;
    }
    if (best < 0) continue;
    neighbourhood.apply(best);
    walk.record();
    fruitless = 0;
  }
  return dock.cost < start;
}

/** Shakes the plan, improves it, and keeps it unless it is worse. Each failure makes the next shake stronger. */
export function* variableNeighbourhoodSearch(walk: Walk, improve: () => Steps<unknown>): Steps {
  const { dock } = walk;
  const kinds = neighbourhoods(dock);
  const insert = insertion(dock);
  yield* walk.construct();
  yield* improve();
  for (let failures = 0; ; ) {
    dock.forget();
    const incumbent = dock.mark();
    // Only insertions change which trucks dock, so every shake has some.
    walk.shake(kinds[failures % kinds.length], 1);
    walk.shake(insert, 1 + (Math.floor(failures / kinds.length) % STRONGEST_SHAKE));
    yield* improve();
    dock.repack();
    walk.record();
    failures = dock.cost < incumbent.cost ? 0 : failures + 1;
    if (dock.cost > incumbent.cost) dock.undo(incumbent);
    yield;
  }
}
