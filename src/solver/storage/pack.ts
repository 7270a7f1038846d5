import { fitsIn, type Knapsack, takeRoom } from "./knapsack.js";
import { Overflow } from "./overflow.js";

interface Packing {
  readonly kept: Uint8Array;
  /** The relaxation's price of a pallet's room at each moment. */
  readonly prices: Float64Array;
  /** Whether no other choice is worth more. */
  readonly proven: boolean;
}

/** Keeps the recursion within the stack. */
const DEEPEST = 2000;
/** The share of a bound that rounding in its sums could account for. */
const NOISE = 1e-12;

/** What each item is worth once it has paid for its room. */
function marginsAt({ first, last, pallets, worth }: Knapsack, prices: Float64Array): Float64Array {
  const until = new Float64Array(prices.length + 1);
  for (const [moment, price] of prices.entries()) until[moment + 1] = until[moment] + price;
  const margins = new Float64Array(worth.length);
  for (let item = 0; item < worth.length; item++) {
    margins[item] = worth[item] - pallets[item] * (until[last[item] + 1] - until[first[item]]);
  }
  return margins;
}

/** Takes the items in `order` while they fit. */
function greedy(knapsack: Knapsack, order: readonly number[]): Uint8Array {
  const room = knapsack.room.slice();
  const kept = new Uint8Array(knapsack.worth.length);
  for (const item of order) {
    if (!fitsIn(knapsack, room, item, knapsack.pallets[item])) continue;
    takeRoom(knapsack, room, item, knapsack.pallets[item]);
    kept[item] = 1;
  }
  return kept;
}

/** Branch and bound on the flow relaxation. It gives its best once it has spent `effort` steps. */
export function pack(knapsack: Knapsack, effort: number): Packing {
  const { pallets, worth } = knapsack;
  const items = Array.from(worth.keys());
  const worthOf = (kept: Uint8Array) => items.reduce((sum, item) => sum + kept[item] * worth[item], 0);
  const flow = new Overflow(knapsack);
  const relaxed = flow.balance(effort);
  const prices = flow.prices();
  const rootMargins = marginsAt(knapsack, prices);
  items.sort((a, b) => rootMargins[b] / pallets[b] - rootMargins[a] / pallets[a]);
  let best = greedy(knapsack, items);
  let bestWorth = worthOf(best);
  const noise = NOISE * worth.reduce((sum, amount) => sum + amount, 0);

  const room = knapsack.room.slice();
  let keptWorth = 0;
  /** Settles an item, if the room allows it, and gives the way back. */
  const settle = (item: number, kept: boolean) => {
    if (kept && !fitsIn(knapsack, room, item, pallets[item])) return undefined;
    const book = (times: number) => {
      takeRoom(knapsack, room, item, times * pallets[item]);
      keptWorth += times * worth[item];
    };
    if (kept) book(1);
    flow.settle(item, kept);
    return () => {
      if (kept) book(-1);
      flow.reopen(item);
    };
  };

  /** False if it ran out of effort. */
  const explore = (open: readonly number[], depth: number): boolean => {
    flow.work += worth.length;
    if (depth > DEEPEST || flow.work > effort || !flow.balance(effort)) return false;
    const duals = flow.prices();
    const margins = marginsAt(knapsack, duals);
    let bound = duals.reduce((sum, price, moment) => sum + price * room[moment], keptWorth);
    for (const item of open) bound += Math.max(0, margins[item]);
    const lead = bound + noise - (bestWorth + 1);
    if (lead < 0) return true;

    const split = open.filter((item) => flow.dropped[item] > 0 && flow.dropped[item] < pallets[item]);
    if (split.length === 0) {
      const kept = Uint8Array.from(flow.dropped, (amount) => (amount === 0 ? 1 : 0));
      if (worthOf(kept) > bestWorth) [best, bestWorth] = [kept, worthOf(kept)];
      return true;
    }
    // An item whose margin exceeds the lead cannot change sides in any better packing.
    const isClear = (item: number) => Math.abs(margins[item]) > lead + noise && !split.includes(item);
    const undo = open.filter(isClear).map((item) => settle(item, flow.dropped[item] === 0));
    const choice = split.reduce((a, b) => (pallets[b] > pallets[a] ? b : a));
    const rest = open.filter((item) => flow.open[item] && item !== choice);
    const leaning = 2 * flow.dropped[choice] <= pallets[choice];
    for (const kept of [leaning, !leaning]) {
      const back = settle(choice, kept);
      if (back && !explore(rest, depth + 1)) return false;
      back?.();
    }
    for (const back of undo) back?.();
    return true;
  };

  const proven = relaxed && explore(items, 0);
  return { kept: best, prices, proven };
}
