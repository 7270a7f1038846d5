import { AWAY } from "../problem.js";
import { insertion, neighbourhoods, union } from "./moves.js";
import type { Steps, Walk } from "./walk.js";

/** Valid moves that an iteration looks at. */
const CANDIDATES = 200;
const SHORTEST_TENURE = 5;
const TENURE_SPREAD = 10;
/** Iterations without a gain, for each truck, before the search starts afresh near its best plan. */
const PATIENCE = 2;
const STRONGEST_SHAKE = 10;

/** Tabu search (Miao et al. 2009): the best move, even uphill, that takes no truck back to a door it just left. */
export function* tabu(walk: Walk): Steps {
  const { dock } = walk;
  const { trucks, doors } = dock.problem;
  const all = union(neighbourhoods(dock));
  const next = walk.tour(all);
  const tabuUntil = new Map<number, number>();
  const place = (i: number, k: number) => i * (doors + 1) + k - AWAY;
  let iteration = 0;

  function* step(): Steps {
    const before = dock.mark();
    const isTabu = (i: number) => (tabuUntil.get(place(i, dock.doors[i])) ?? 0) > iteration;
    let best = -1;
    let least = Infinity;
    for (let tried = 0, valid = 0; tried < all.size && valid < CANDIDATES; tried++) {
      const move = next();
      if (all.apply(move)) {
        valid++;
        // A move that beats the best plan is taken even if it is tabu.
        if (
          dock.cost < least &&
          (dock.cost < walk.bestCost || ![...dock.changesSince(before).keys()].some(isTabu))
        ) {
          [best, least] = [move, dock.cost];
        }
      }
      dock.undo(before);
      if (walk.tired) yield;
    }
    if (best >= 0) all.apply(best);
    const until = ++iteration + SHORTEST_TENURE + walk.draw(TENURE_SPREAD);
    for (const [i, k] of dock.changesSince(before)) tabuUntil.set(place(i, k), until);
  }

  yield* walk.construct();
  for (;;) {
    dock.repack();
    dock.forget();
    let home = dock.mark();
    if (iteration > 0) walk.shake(insertion(dock), 1 + walk.draw(STRONGEST_SHAKE));
    tabuUntil.clear();
    for (let stalled = 0, least = Infinity; stalled <= PATIENCE * trucks; stalled++) {
      yield* step();
      walk.record();
      if (dock.cost < least) [least, stalled] = [dock.cost, 0];
      if (dock.cost <= home.cost) {
        dock.forget();
        home = dock.mark();
      }
      yield;
    }
    dock.undo(home);
  }
}
