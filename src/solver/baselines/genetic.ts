import { AWAY } from "../problem.js";
import { dockCheapest, neighbourhoods, tryDoor, union } from "./moves.js";
import type { Run, Steps } from "./run.js";

const POPULATION = 50;
const MOST_MUTATIONS = 2;
/** Children in a row that find no place, before all but the fittest make way for newcomers. */
const PATIENCE = 1000;

interface Member {
  readonly doors: Int32Array;
  readonly cost: number;
}

/** Turns genes into a valid plan: a truck whose door is taken gets its cheapest open one, or none. */
function* repair(run: Run, genes: Int32Array): Steps {
  const { dock } = run;
  const differing = run.arrivals.filter((i) => dock.doors[i] !== genes[i] && dock.problem.pinned[i] === AWAY);
  for (const i of differing) dock.leave(i);
  for (const i of differing) {
    if (genes[i] !== AWAY) tryDoor(dock, i, genes[i]);
    if (run.tired) yield;
  }
  for (const i of run.arrivals) {
    if (dock.doors[i] !== AWAY) continue;
    const before = dock.mark();
    dockCheapest(dock, i);
    if (genes[i] === AWAY && dock.cost > before.cost) dock.undo(before);
    if (run.tired) yield;
  }
}

/** Two-point crossover in order of arrival, so that trucks which meet tend to be inherited together. */
function cross(run: Run, mother: Member, father: Member): Int32Array {
  const [a, b] = [run.draw(run.arrivals.length + 1), run.draw(run.arrivals.length + 1)];
  const genes = mother.doors.slice();
  for (const i of run.arrivals.slice(Math.min(a, b), Math.max(a, b))) genes[i] = father.doors[i];
  return genes;
}

/** A steady-state genetic algorithm on the vector of doors (Miao et al. 2009). An iteration is one child. */
export function* genetic(run: Run): Steps {
  const { dock } = run;
  const mutations = union(neighbourhoods(dock));
  /** Fittest first, and no two with the same cost. */
  const members: Member[] = [];
  const tournament = () => members[Math.min(run.draw(members.length), run.draw(members.length))];
  const admit = () => {
    dock.repack();
    dock.forget();
    run.record();
    const rank = members.findLastIndex((member) => member.cost <= dock.cost) + 1;
    if (rank === POPULATION || members[rank - 1]?.cost === dock.cost) return false;
    members.splice(rank, 0, { doors: dock.doors.slice(), cost: dock.cost });
    members.splice(POPULATION);
    return true;
  };

  yield* run.construct();
  admit();
  for (;;) {
    for (let newcomer = 1; newcomer < POPULATION; newcomer++) {
      yield* repair(
        run,
        dock.doors.map(() => run.draw(dock.problem.doors)),
      );
      admit();
      yield;
    }
    for (let rejected = 0; rejected < PATIENCE; ) {
      yield* repair(run, cross(run, tournament(), tournament()));
      run.shake(mutations, run.draw(MOST_MUTATIONS + 1));
      rejected = admit() ? 0 : rejected + 1;
      yield;
    }
    members.splice(1);
  }
}
