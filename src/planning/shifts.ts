import type { Day, Truck } from "../domain/day.js";
import { roundDecimals } from "../domain/decimals.js";
import { MINUTES_A_DAY } from "../domain/time.js";
import type { Period } from "../domain/timetable.js";
import { heldBy, merged, suits } from "./doors.js";

interface Opening {
  readonly shift: number;
  readonly door: number;
}

/** Times without a date cannot leave their 24 hours: they would be read as the other end of the day. */
function horizonOf({ clock }: Day): Period {
  if (clock.kind === "clock") return { from: clock.origin, to: clock.origin + MINUTES_A_DAY };
  return { from: -Infinity, to: Infinity };
}

/** For each door, the periods in which one more truck could stay, from `now` on. */
export function gapsOf(day: Day, visitors: readonly (readonly number[])[], now: number): Period[][] {
  const { from: start, to: last } = horizonOf(day);
  const first = Math.max(start, now);
  return day.doors.map(({ closed }, k) => {
    const busy = merged([...closed, ...visitors[k].map((i) => heldBy(day, day.trucks[i]))]);
    return [...busy, { from: last }].map((next, p) => ({
      from: Math.max(first, busy[p - 1]?.to ?? first),
      to: Math.min(last, next.from),
    }));
  });
}

/** The smallest shift that puts the truck's stay in a gap. Of two as small, the later: waiting is easier. */
export function nearestOpening(day: Day, gaps: readonly Period[][], truck: Truck): Opening | undefined {
  let best: Opening | undefined;
  for (const door of day.doors.keys()) {
    if (!suits(day, truck, door)) continue;
    for (const { from, to } of gaps[door]) {
      const least = roundDecimals(from - truck.arrival);
      const most = roundDecimals(to - truck.departure);
      if (least > most) continue;
      const shift = Math.min(Math.max(0, least), most);
      const isNearer =
        !best || Math.abs(shift) < Math.abs(best.shift) || (shift > 0 && shift === -best.shift);
      if (isNearer) best = { shift, door };
    }
  }
  return best;
}
