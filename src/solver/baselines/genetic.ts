import { AWAY } from "../problem.js";
import { dockCheapest, neighbourhoods, tryDoor, union } from "./moves.js";
import type { Steps, Walk } from "./walk.js";

const POPULATION = 50;
const MOST_MUTATIONS = 2;
/** Children in a row that find no place, before all but the fittest make way for newcomers. */
const PATIENCE = 1000;

interface Member {
  readonly doors: Int32Array;
  readonly cost: number;
}

/** Turns genes into a valid plan: a truck whose door is taken gets its cheapest open one, or none. */
function* repair(walk: Walk, genes: Int32Array): Steps {
  const { dock } = walk;
  const differing = walk.arrivals.filter(
    (i) => dock.doors[i] !== genes[i] && dock.problem.pinned[i] === AWAY,
  );
  for (const i of differing) dock.leave(i);
  for (const i of differing) {
    if (genes[i] !== AWAY) tryDoor(dock, i, genes[i]);
    if (walk.tired) yield;
  }
  for (const i of walk.arrivals) {
    if (dock.doors[i] !== AWAY) continue;
    const before = dock.mark();
    dockCheapest(dock, i);
    if (genes[i] === AWAY && dock.cost > before.cost) dock.undo(before);
    if (walk.tired) yield;
  }
}

/** Two-point crossover in order of arrival, so that trucks which meet tend to be inherited together. */
function cross(walk: Walk, mother: Member, father: Member): Int32Array {
  const [a, b] = [walk.draw(walk.arrivals.length + 1), walk.draw(walk.arrivals.length + 1)];
  const genes = mother.doors.slice();
  for (const i of walk.arrivals.slice(Math.min(a, b), Math.max(a, b))) genes[i] = father.doors[i];
  return genes;
}

/** A steady-state genetic algorithm on the vector of doors (Miao et al. 2009). An iteration is one child. */
export function* genetic(walk: Walk): Steps {
  const { dock } = walk;
  const mutations = union(neighbourhoods(dock));
  /** Fittest first, and no two with the same cost. */
  const members: Member[] = [];
  const tournament = () => members[Math.min(walk.draw(members.length), walk.draw(members.length))];
  const admit = () => {
    dock.repack();
    dock.forget();
    walk.record();
    const rank = members.findLastIndex((member) => member.cost <= dock.cost) + 1;
    if (rank === POPULATION || members[rank - 1]?.cost === dock.cost) return false;
    members.splice(rank, 0, { doors: dock.doors.slice(), cost: dock.cost });
    members.splice(POPULATION);
    return true;
  };

  yield* walk.construct();
  admit();
  for (;;) {
    for (let newcomer = 1; newcomer < POPULATION; newcomer++) {
      yield* repair(
        walk,
        dock.doors.map(() => walk.draw(dock.problem.doors)),
      );
      admit();
      yield;
    }
    for (let rejected = 0; rejected < PATIENCE; ) {
      yield* repair(walk, cross(walk, tournament(), tournament()));
      walk.shake(mutations, walk.draw(MOST_MUTATIONS + 1));
      rejected = admit() ? 0 : rejected + 1;
      yield;
    }
    members.splice(1);
  }
}
