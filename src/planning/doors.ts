import { type Day, NO_DOOR, type Truck } from "../domain/day.js";
import { roundDecimals } from "../domain/decimals.js";
import type { Period } from "../domain/timetable.js";

/** Whether a truck's needs and its pin let it use door `k`, at some time or other. */
export function suits(day: Day, { needs, pinnedDoor }: Truck, k: number): boolean {
  return (
    (pinnedDoor === NO_DOOR || pinnedDoor === k) && needs.every((need) => day.doors[k].tags.includes(need))
  );
}

export function meets({ arrival, departure }: Truck, { from, to }: Period): boolean {
  return arrival < to && from < departure;
}

/** The period in which a truck keeps others from its door: its stay, with the changeover on both sides. */
export function heldBy({ changeover }: Day, { arrival, departure }: Truck): Period {
  return { from: roundDecimals(arrival - changeover), to: roundDecimals(departure + changeover) };
}

/** The trucks at each door, in order of arrival. */
export function visitorsOf({ doors, trucks }: Day, doorOf: ArrayLike<number>): number[][] {
  const visitors = doors.map((): number[] => []);
  for (const i of trucks.keys()) visitors[doorOf[i]]?.push(i);
  return visitors.map((list) => list.sort((i, j) => trucks[i].arrival - trucks[j].arrival));
}

/** The same stretches of time, in order, with those that touch made one. */
export function merged(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { from, to } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) result[result.length - 1] = { from: last.from, to: Math.max(last.to, to) };
    else result.push({ from, to });
  }
  return result;
}

/** From the first arrival to the last departure. */
export function spanOf({ trucks }: Day): Period {
  return {
    from: trucks.reduce((first, { arrival }) => Math.min(first, arrival), Infinity),
    to: trucks.reduce((last, { departure }) => Math.max(last, departure), -Infinity),
  };
}
