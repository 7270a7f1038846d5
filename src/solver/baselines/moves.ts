import { AWAY, partner, shipmentCost } from "../problem.js";
import type { Dock } from "./dock.js";

/** Moves numbered from 0, so that they can be scanned or drawn without being listed. */
export interface Neighbourhood {
  readonly size: number;
  /** False if the move is void or breaks a rule: the caller must then undo. */
  apply(move: number): boolean;
}

const isPinned = ({ problem }: Dock, i: number) => problem.pinned[i] !== AWAY;

/** Docks a truck at an open door if the rules allow it, and otherwise changes nothing. */
export function tryDoor(dock: Dock, i: number, k: number): boolean {
  if (!dock.isOpen(i, k)) return false;
  const before = dock.mark();
  if (dock.enter(i, k)) return true;
  dock.undo(before);
  return false;
}

/** Docks a truck that is away at its cheapest open door, if it has one. */
export function dockCheapest(dock: Dock, i: number): void {
  let best = AWAY;
  let least = Infinity;
  for (let k = 0; k < dock.problem.doors; k++) {
    const cost = dock.isOpen(i, k) ? dock.costAt(i, k) : Infinity;
    if (cost >= least) continue;
    best = k;
    least = cost;
  }
  if (best !== AWAY) tryDoor(dock, i, best);
}

/** Sends away whoever keeps truck `i` from door `k`: trucks there, and partners whose forced shipment would be late. */
function ejectConflicts(dock: Dock, i: number, k: number): number[] {
  const { problem, doors } = dock;
  const { links, linkStart, forced, from } = problem;
  const ejected: number[] = [];
  for (let j = dock.blocker(i, k); j !== AWAY; j = dock.blocker(i, k)) {
    dock.leave(j);
    ejected.push(j);
  }
  for (let link = linkStart[i]; link < linkStart[i + 1]; link++) {
    const s = links[link];
    if (!forced[s]) continue;
    const j = partner(problem, s, i);
    const cost =
      from[s] === i ? shipmentCost(problem, s, k, doors[j]) : shipmentCost(problem, s, doors[j], k);
    if (cost < Infinity || isPinned(dock, j)) continue;
    dock.leave(j);
    ejected.push(j);
  }
  return ejected;
}

/** A truck goes to a door, or away. Those in its way go to their cheapest open doors, or away. */
export function insertion(dock: Dock): Neighbourhood {
  const { trucks, doors, fits } = dock.problem;
  return {
    size: trucks * (doors + 1),
    apply(move) {
      const i = move % trucks;
      const k = Math.floor(move / trucks) - 1;
      if (k === dock.doors[i] || isPinned(dock, i) || (k !== AWAY && !fits[i * doors + k])) return false;
      dock.leave(i);
      if (k === AWAY) return true;
      const ejected = ejectConflicts(dock, i, k);
      if (!dock.enter(i, k)) return false;
      for (const j of ejected) dockCheapest(dock, j);
      return true;
    },
  };
}

/** Numbers the unordered pairs of `count` things, as an item and one of the `count / 2` that follow it in a ring. */
function pairs(count: number, apply: (a: number, b: number) => boolean): Neighbourhood {
  return {
    size: (count * (count - 1)) / 2,
    apply: (move) => apply(move % count, (move + 1 + Math.floor(move / count)) % count),
  };
}

/** Two trucks trade places; one of them may be away. */
function truckExchange(dock: Dock): Neighbourhood {
  return pairs(dock.problem.trucks, (i, j) => {
    const k = dock.doors[i];
    const l = dock.doors[j];
    if (k === l || isPinned(dock, i) || isPinned(dock, j)) return false;
    if ((l !== AWAY && !dock.isOpen(i, l, j)) || (k !== AWAY && !dock.isOpen(j, k, i))) return false;
    dock.leave(i);
    dock.leave(j);
    return (l === AWAY || dock.enter(i, l)) && (k === AWAY || dock.enter(j, k));
  });
}

/** Two doors trade all their trucks. */
function doorExchange(dock: Dock): Neighbourhood {
  const { trucks, doors, fits } = dock.problem;
  return pairs(doors, (k, l) => {
    const movers: [truck: number, door: number][] = [];
    dock.effort += trucks;
    for (let i = 0; i < trucks; i++) {
      if (dock.doors[i] !== k && dock.doors[i] !== l) continue;
      const other = k + l - dock.doors[i];
      if (!fits[i * doors + other]) return false;
      movers.push([i, other]);
    }
    for (const [i] of movers) dock.leave(i);
    return movers.length > 0 && movers.every(([i, door]) => dock.enter(i, door));
  });
}

/** A truck that is away takes the first open door. */
function firstFreeDoor(dock: Dock): Neighbourhood {
  const { trucks, doors } = dock.problem;
  return {
    size: trucks,
    apply(i) {
      if (dock.doors[i] !== AWAY) return false;
      for (let k = 0; k < doors; k++) if (tryDoor(dock, i, k)) return true;
      return false;
    },
  };
}

/** The four neighbourhoods of Daquin et al. (2021), in the order in which a sequential descent tries them. */
export function neighbourhoods(dock: Dock): Neighbourhood[] {
  return [firstFreeDoor(dock), insertion(dock), truckExchange(dock), doorExchange(dock)];
}

export function union(parts: readonly Neighbourhood[]): Neighbourhood {
  return {
    size: parts.reduce((size, part) => size + part.size, 0),
    apply(move) {
      let part = 0;
      let rest = move;
      while (rest >= parts[part].size) rest -= parts[part++].size;
      return parts[part].apply(rest);
    },
  };
}
