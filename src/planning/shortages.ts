import type { Day } from "../domain/day.js";
import { roundDecimals } from "../domain/decimals.js";
import { count, quote } from "../domain/text.js";
import { formatTime } from "../domain/time.js";
import type { Period } from "../domain/timetable.js";
import { heldBy, merged } from "./doors.js";
import type { Shortage } from "./explanation.js";
import { inWords } from "./wording.js";

const includesAll = (list: readonly string[], tags: readonly string[]) =>
  tags.every((tag) => list.includes(tag));
const covering = (periods: readonly Period[], time: number) =>
  periods.filter(({ from, to }) => from <= time && time < to).length;

/** The first moment that the most periods cover. */
function busiest(periods: readonly Period[]): number {
  const starts = Float64Array.from(periods, ({ from }) => from).sort();
  const ends = Float64Array.from(periods, ({ to }) => to).sort();
  let [moment, most, ended] = [0, 0, 0];
  for (const [earlier, start] of starts.entries()) {
    while (ends[ended] <= start) ended++;
    if (earlier + 1 - ended > most) [moment, most] = [start, earlier + 1 - ended];
  }
  return moment;
}

/** When each truck that needs these tags takes up a door, until the next may come. */
function visitsNeeding(day: Day, tags: readonly string[]): Period[] {
  return day.trucks
    .filter(({ needs }) => includesAll(needs, tags))
    .map((truck) => ({ from: truck.arrival, to: heldBy(day, truck).to }));
}

/** Stays are intervals, so this many doors take every truck, as long as each is open and suits any truck. */
export function doorsNeeded(day: Day): number {
  const visits = visitsNeeding(day, []);
  return covering(visits, busiest(visits));
}

function shortageOf(day: Day, tags: string[]): Shortage | undefined {
  const visits = visitsNeeding(day, tags);
  const doors = day.doors.filter((door) => includesAll(door.tags, tags));
  // The changeover after a truck may run on into a closure.
  const closures = doors
    .flatMap(({ closed }) => merged(closed))
    .map(({ from, to }) => ({ from: roundDecimals(from + day.changeover), to }))
    .filter(({ from, to }) => from < to);
  const moment = busiest([...visits, ...closures]);
  const needed = covering(visits, moment);
  const available = doors.length - covering(closures, moment);
  if (needed <= available) return undefined;

  const time = formatTime(day.clock, moment);
  const kind = tags.length > 0 ? `Doors with ${tags.map(quote).join(" and ")}` : "Doors";
  const supply = available < doors.length ? `${available} open` : count(available, "door");
  const message = `${kind} run short at ${inWords(time)}: ${count(needed, "truck")} for ${supply}.`;
  return { tags, time, needed, available, message };
}

/** For doors of any kind, for each tag and for each set of tags that a truck needs together. */
export function shortagesOf(day: Day): Shortage[] {
  const kinds = day.trucks.flatMap(({ needs }) => [
    ...needs.map((need) => [need]),
    [...new Set(needs)].sort(),
  ]);
  const distinct = new Map([[], ...kinds].map((tags) => [JSON.stringify(tags), tags]));
  return [...distinct.values()].flatMap((tags) => shortageOf(day, tags) ?? []);
}
