// Each move fills the draft and says whether it obeys the door rules. Only stays within the shift may change.
import { after, isFree, nextAt } from "./berths";
import { AWAY, doors, first, fits, last, near, pinned } from "./day";
import { delta, door, move, quote, redirect } from "./draft";

const MOST_EJECTED = 3;
const ejected = memory.data(4 * MOST_EJECTED);

let shiftFirst = 0;
let shiftLast = 0;

export function setShift(from: i32, to: i32): void {
  shiftFirst = from;
  shiftLast = to;
}

export function isMovable(truck: i32): bool {
  return pinned[truck] === AWAY && first[truck] >= shiftFirst && last[truck] <= shiftLast;
}

function allFit(from: i32, to: i32, start: i32, end: i32): bool {
  for (let truck = nextAt(from, start); first[truck] <= end; truck = after(from, truck)) {
    if (!fits[truck * doors + to]) return false;
  }
  return true;
}

/** Gives up once the draft costs more than `bar`. */
function moveAll(from: i32, to: i32, start: i32, end: i32, bar: f64): bool {
  for (let truck = nextAt(from, start); first[truck] <= end; truck = after(from, truck)) {
    if (door[truck] === from) move(truck, to);
    if (delta > bar) return false;
  }
  return true;
}

/** Swaps what doors `k` and `l` hold over some moments, widened until no stay is cut in two. */
export function swapChain(k: i32, l: i32, start: i32, end: i32, bar: f64): bool {
  while (true) {
    const earlier = min(first[nextAt(k, start)], first[nextAt(l, start)]);
    if (earlier >= start) break;
    start = earlier;
  }
  while (true) {
    const here = nextAt(k, end);
    const there = nextAt(l, end);
    const later = max(first[here] <= end ? last[here] : end, first[there] <= end ? last[there] : end);
    if (later === end) break;
    end = later;
  }
  if (start < shiftFirst || end > shiftLast) return false;
  if (!allFit(k, l, start, end) || !allFit(l, k, start, end)) return false;
  if (moveAll(l, k, start, end, bar)) moveAll(k, l, start, end, bar);
  return true;
}

/** Gives an ejected truck the cheapest free door among the `reach` nearest to the one it lost, if any pays. */
function reseat(truck: i32, lost: i32, newcomer: i32, reach: i32): void {
  let best = AWAY;
  let least = f64.MIN_VALUE;
  for (let rank = 1; rank < reach; rank++) {
    const k: i32 = near[lost * doors + rank];
    if (!isFree(k, truck, newcomer) || !fits[truck * doors + k]) continue;
    const cost = quote(truck, k);
    if (cost < least) {
      best = k;
      least = cost;
    }
  }
  if (best !== AWAY) redirect(truck, best);
}

/** Finds other doors for the few in the way of a truck that the draft has put at door `k`. */
export function eject(truck: i32, k: i32, reach: i32): bool {
  let count = 0;
  for (let other = nextAt(k, first[truck]); first[other] <= last[truck]; other = after(k, other)) {
    if (count === MOST_EJECTED || !isMovable(other)) return false;
    store<i32>(ejected + 4 * count++, other);
  }
  for (let n = 0; n < count; n++) move(load<i32>(ejected + 4 * n), AWAY);
  for (let n = 0; n < count; n++) reseat(load<i32>(ejected + 4 * n), k, truck, reach);
  return true;
}

/** Under the original model a truck can cost more docked than turned away. */
export function turnAway(truck: i32): bool {
  if (door[truck] === AWAY) return false;
  move(truck, AWAY);
  return true;
}
