// Trucks far apart in time never want the same door, so each thread can anneal a stretch of the day by itself.
import type { Lane } from "../crew/lane.js";
import { dockingIsHarmless, type Problem } from "../problem.js";
import type { Shift } from "./annealer.js";
import type { Epoch, EpochResult } from "./epoch.js";

const FEWEST_TRUCKS = 150;
/** The most that the cuts between shifts may hold still, as a share of the trucks. */
const MOST_CUT = 0.45;
/** Every so many epochs the day is annealed whole, for the stays and chains that no shift holds. */
const WHOLE_EVERY = 8;

/** Cuts the day into shifts of about as many trucks. `slide`, from 0 to 1, moves the cuts by up to a shift. */
function cutter({ stays: { first, last, moments } }: Problem) {
  const middles = first.map((start, i) => (start + last[i]) >> 1).sort();
  return (count: number, slide: number): Shift[] => {
    const cut = (n: number) => middles[Math.floor(((n + 0.8 * (slide - 0.5)) / count) * middles.length)];
    return Array.from({ length: count }, (_, n) => [
      n === 0 ? 0 : cut(n) + 1,
      n === count - 1 ? moments : cut(n + 1),
    ]);
  };
}

const holds = ({ stays: { first, last } }: Problem, [from, to]: Shift, i: number) =>
  first[i] >= from && last[i] <= to;

/** How many of `threads` can usefully share one cooling. */
export function usefulShifts(problem: Problem, threads: number): number {
  // Under (5), two moves in different shifts could each be allowed and together break (7) or (8).
  if (!dockingIsHarmless(problem)) return 1;
  const shiftsOf = cutter(problem);
  for (let count = Math.min(threads, Math.floor(problem.trucks / FEWEST_TRUCKS)); count > 1; count--) {
    const shifts = shiftsOf(count, 0.5);
    const cut = problem.pinned.filter((_, i) => !shifts.some((shift) => holds(problem, shift, i)));
    if (cut.length <= MOST_CUT * problem.trucks) return count;
  }
  return 1;
}

/** Runs each epoch with a shift on each lane, and joins the results. */
export function inShifts(problem: Problem, lanes: readonly Lane[]): (epoch: Epoch) => Promise<EpochResult> {
  const shiftsOf = cutter(problem);
  let epochs = 0;
  return async (epoch) => {
    if (++epochs % WHOLE_EVERY === 0) return lanes[lanes.length - 1].run("anneal", epoch);
    // Multiples of the golden ratio spread the cuts evenly.
    const shifts = shiftsOf(lanes.length, (epochs * 0.618034) % 1);
    const moves = Math.ceil(epoch.moves / lanes.length);
    const results = await Promise.all(
      lanes.map((lane, n) => lane.run("anneal", { ...epoch, moves, seed: epoch.seed + n, shift: shifts[n] })),
    );
    const doors = epoch.doors.map((k, i) => results.find(({ doors }) => doors[i] !== k)?.doors[i] ?? k);
    const total = (field: "moves" | "rises" | "climbs") =>
      results.reduce((sum, result) => sum + result[field], 0);
    return { doors, moves: total("moves"), rises: total("rises"), climbs: total("climbs") };
  };
}
