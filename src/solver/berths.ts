import { AWAY, handlingCost, type Problem } from "./problem.js";

/** Builds a plan truck by truck, keeping to the door rules and to (8). */
export class Berths {
  readonly doors: Int32Array;
  /** For each door, its trucks in order of arrival. */
  private readonly visitors: number[][];

  /** Starts from `doors`, which must be valid; by default, from the pins. */
  constructor(
    private readonly problem: Problem,
    doors = problem.pinned,
  ) {
    this.doors = new Int32Array(problem.trucks).fill(AWAY);
    this.visitors = Array.from({ length: problem.doors }, () => []);
    for (const [i, k] of doors.entries()) if (k !== AWAY) this.dock(i, k);
  }

  /** The place in door k's order of the first truck that has not left when truck i arrives. */
  private place(i: number, k: number): number {
    const { first, last } = this.problem.stays;
    const visitors = this.visitors[k];
    let [low, high] = [0, visitors.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (last[visitors[middle]] < first[i]) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private forcesLateness(i: number, k: number): boolean {
    const { problem, doors } = this;
    const { links, linkStart, forced, from, to } = problem;
    for (let link = linkStart[i]; link < linkStart[i + 1]; link++) {
      const s = links[link];
      if (!forced[s]) continue;
      const [sender, receiver] = from[s] === i ? [k, doors[to[s]]] : [doors[from[s]], k];
      if (sender === AWAY || receiver === AWAY) continue;
      if (handlingCost(problem, s, sender, receiver) === Infinity) return true;
    }
    return false;
  }

  admits(i: number, k: number): boolean {
    const { fits, doors, stays } = this.problem;
    if (!fits[i * doors + k]) return false;
    const next = this.visitors[k].at(this.place(i, k));
    return (next === undefined || stays.first[next] > stays.last[i]) && !this.forcesLateness(i, k);
  }

  dock(i: number, k: number): void {
    this.visitors[k].splice(this.place(i, k), 0, i);
    this.doors[i] = k;
  }

  /** Docks truck i at the first of `choices` that admits it, unless it has a door. */
  dockAtFirst(i: number, choices: Iterable<number>): void {
    if (this.doors[i] !== AWAY) return;
    for (const k of choices) {
      if (k === AWAY || !this.admits(i, k)) continue;
      this.dock(i, k);
      return;
    }
  }
}

export function byArrival({ trucks, stays: { first, last } }: Problem): number[] {
  return Array.from({ length: trucks }, (_, i) => i).sort((i, j) => first[i] - first[j] || last[i] - last[j]);
}

/** The doors that fit the fewest trucks come first, which saves the versatile ones for trucks that need them. */
export function plainestFirst({ doors, fits }: Problem): number[] {
  const uses = new Int32Array(doors);
  for (let row = 0; row < fits.length; row += doors) for (let k = 0; k < doors; k++) uses[k] += fits[row + k];
  return Array.from(uses.keys()).sort((k, l) => uses[k] - uses[l]);
}

/** Docks every truck beside which a door stands free: at its earlier door if it can, else first come, first served. */
export function fillDoors(problem: Problem, doors?: Int32Array): Int32Array {
  const berths = new Berths(problem, doors);
  const waiting = byArrival(problem).filter((i) => berths.doors[i] === AWAY);
  const choices = plainestFirst(problem);
  for (const i of waiting) berths.dockAtFirst(i, [problem.home[i]]);
  for (const i of waiting) berths.dockAtFirst(i, choices);
  return berths.doors;
}
