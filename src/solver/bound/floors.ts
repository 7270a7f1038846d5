import { overlaps, type Problem, partner } from "../problem.js";

/**
 * A Gilmore-Lawler term for one truck. Partners that are present together need different doors, so only one of
 * them is nearest. Its half of the handling is at least the cheapest trips plus the `extra` of each of its
 * shipments that moves, less the `rebate`.
 */
export interface Crowding {
  readonly extra: Map<number, number>;
  readonly rebate: number;
}

/** What holds of handling wherever the trucks stand. */
export interface Floors {
  /** The least that each shipment pays to move; infinity if it cannot. */
  readonly cheapest: Float64Array;
  readonly crowding: readonly Crowding[];
}

/** At 0, the least from a door to itself; at r, the least between any door and its r-th nearest, either way. */
function ladderOf(matrix: Float64Array, doors: number): Float64Array {
  const ladder = new Float64Array(doors).fill(Infinity);
  const row = new Float64Array(doors);
  for (let k = 0; k < doors; k++) {
    for (let l = 0; l < doors; l++)
      row[l] = l === k ? -1 : Math.min(matrix[k * doors + l], matrix[l * doors + k]);
    row.sort()[0] = matrix[k * doors + k];
    for (let rank = 0; rank < doors; rank++) ladder[rank] = Math.min(ladder[rank], row[rank]);
  }
  return ladder;
}

/** Splits trucks into groups that are present together, by a sweep in order of departure. */
function groupsOf({ stays: { first, last } }: Problem, trucks: number[]): number[][] {
  const groups: number[][] = [];
  let opened = -1;
  for (const i of trucks.sort((a, b) => last[a] - last[b])) {
    if (first[i] > opened) {
      groups.push([]);
      opened = last[i];
    }
    groups[groups.length - 1].push(i);
  }
  return groups;
}

/** The duals of giving the heaviest weight the shortest trip, and so on: a price for each weight, and a rebate. */
function dualsOf(weights: readonly number[], trips: ArrayLike<number>): { prices: number[]; rebate: number } {
  const prices = weights.map(() => 0);
  const slots = Math.min(weights.length, trips.length);
  let [premium, rebate] = [0, 0];
  for (let rank = weights.length - 1; rank >= 0; rank--) {
    if (rank + 1 < slots) premium += weights[rank + 1] * (trips[rank + 1] - trips[rank]);
    prices[rank] = weights[rank] * trips[Math.min(rank, slots - 1)] + premium;
    rebate += premium;
  }
  return { prices, rebate };
}

export function floorsOf(problem: Problem): Floors {
  const { doors, from, to, weight, window, links, linkStart, fits } = problem;
  const [trip, travel] = [problem.trip, problem.travel].map((matrix) => ladderOf(matrix, doors));
  const least = (ladder: Float64Array, i: number, j: number) => {
    const apart = ladder.at(1) ?? Infinity;
    if (i === j) return ladder[0];
    return overlaps(problem, i, j) ? apart : Math.min(ladder[0], apart);
  };
  const fitsAny = Array.from(problem.pinned, (_, i) => fits.subarray(i * doors, (i + 1) * doors).includes(1));
  const cheapest = weight.map((amount, s) => {
    const [i, j] = [from[s], to[s]];
    return fitsAny[i] && fitsAny[j] && least(travel, i, j) < window[s]
      ? amount * least(trip, i, j)
      : Infinity;
  });

  const [otherDoors, anyDoors] = [trip.subarray(1), trip.toSorted()];
  const crowding = fitsAny.map((_, i): Crowding => {
    const shipmentsWith = new Map<number, number[]>();
    for (const s of links.subarray(linkStart[i], linkStart[i + 1])) {
      const j = partner(problem, s, i);
      if (j === i || cheapest[s] === Infinity || weight[s] === 0) continue;
      if (!shipmentsWith.get(j)?.push(s)) shipmentsWith.set(j, [s]);
    }
    const weightOf = new Map(
      [...shipmentsWith].map(([j, all]) => [j, all.reduce((sum, s) => sum + weight[s], 0)]),
    );
    const extra = new Map<number, number>();
    let rebate = 0;
    for (const present of [true, false]) {
      const partners = [...shipmentsWith.keys()].filter((j) => overlaps(problem, i, j) === present);
      for (const group of groupsOf(problem, partners)) {
        const heaviest = group.map((j) => [j, weightOf.get(j) as number]).sort((a, b) => b[1] - a[1]);
        const duals = dualsOf(
          heaviest.map(([, total]) => total),
          present ? otherDoors : anyDoors,
        );
        rebate += duals.rebate / 2;
        for (const [rank, [j, total]] of heaviest.entries()) {
          for (const s of shipmentsWith.get(j) as number[]) {
            extra.set(s, ((duals.prices[rank] * weight[s]) / total - cheapest[s]) / 2);
          }
        }
      }
    }
    return { extra, rebate };
  });
  return { cheapest, crowding };
}

/** A bound that was summed in floating point, made safe and whole. `scale` is the size of what was summed. */
export function wholeBound(bound: number, scale: number): number {
  return Math.max(0, Math.ceil(bound - 0.01 - 1e-8 * Math.abs(scale)));
}
