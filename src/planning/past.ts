import { type Day, NO_DOOR, positionsById } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import type { Model } from "../domain/options.js";
import type { GivenPlan } from "../domain/plan.js";
import { count, quote } from "../domain/text.js";
import { formatTime } from "../domain/time.js";
import { heldBy, meets, visitorsOf } from "./doors.js";
import { standingDoors } from "./standing.js";
import { inWords, named } from "./wording.js";

/** What the earlier plan and the clock have settled. */
export interface Past {
  /** The earlier door of each truck that was planned, by id; `null` if it was turned away. */
  readonly earlier: ReadonlyMap<string, string | null>;
  /** The same by position; `NO_DOOR` also for a new truck, and for a door that the day no longer has. */
  readonly home: Int32Array;
  /** The day's own pins, and the doors of the trucks that have arrived and can stay. */
  readonly pins: Int32Array;
  readonly gone: ReadonlySet<number>;
  readonly warnings: readonly string[];
}

const MOST_NAMED = 20;

function earlierDoors(day: Day, { assignments }: GivenPlan): Map<string, string | null> {
  const earlier = new Map<string, string | null>();
  for (const { truck, door } of assignments) {
    const message = `The earlier plan lists truck ${quote(truck)} more than once.`;
    if (earlier.has(truck)) throw new InputError({ message, fix: "Keep one entry for each truck." });
    earlier.set(truck, door);
  }
  if (earlier.size > 0 && day.trucks.length > 0 && !day.trucks.some(({ id }) => earlier.has(id))) {
    const message = `None of the earlier plan's trucks, such as ${quote(assignments[0].truck)}, is in this day.`;
    throw new InputError({ message, fix: "Give the plan that was made for this day." });
  }
  return earlier;
}

/** Why truck `i` cannot stay at door `k`, where `holders` now stand. */
function obstacle(day: Day, i: number, k: number, holders: readonly number[]): string {
  if (k === NO_DOOR) return "the day no longer has that door";
  const truck = day.trucks[i];
  const at = (time: number) => inWords(formatTime(day.clock, time));
  if (truck.pinnedDoor !== NO_DOOR) return `it is pinned to door ${quote(day.doors[truck.pinnedDoor].id)}`;
  const missing = truck.needs.find((need) => !day.doors[k].tags.includes(need));
  if (missing !== undefined) return `the door does not have ${quote(missing)}`;
  const closure = day.doors[k].closed.find((period) => meets(truck, period));
  if (closure) return `the door is closed from ${at(closure.from)} to ${at(closure.to)}`;
  const inTheWay = holders
    .map((j) => day.trucks[j])
    .filter((other) => meets(truck, heldBy(day, other)))
    .map(({ id, arrival, departure }) => `${quote(id)} is there from ${at(arrival)} to ${at(departure)}`);
  return inTheWay.join(", and ") || "the original model would force a transfer that cannot be made";
}

/** Holds each truck that arrived before `now` to the earlier plan, freeing the fewest where that cannot be. */
export function settlePast(day: Day, model: Model, plan: GivenPlan, now: number): Past {
  const earlier = earlierDoors(day, plan);
  const doorAt = positionsById(day.doors);
  const home = Int32Array.from(day.trucks, ({ id }) => doorAt.get(earlier.get(id) ?? "") ?? NO_DOOR);
  const pins = standingDoors(
    day,
    model,
    home.map((k, i) => (day.trucks[i].arrival < now ? k : NO_DOOR)),
  );
  const holders = visitorsOf(day, pins);
  const gone = new Set<number>();
  const freed: string[] = [];
  for (const [i, { id, arrival }] of day.trucks.entries()) {
    const door = earlier.get(id);
    if (arrival >= now || door === undefined) continue;
    if (door === null) {
      if (pins[i] === NO_DOOR) gone.add(i);
    } else if (home[i] === NO_DOOR || pins[i] !== home[i]) {
      const why = obstacle(day, i, home[i], holders[home[i]]);
      freed.push(`Truck ${quote(id)} has arrived, but is freed from door ${quote(door)}: ${why}.`);
    }
  }

  const warnings = freed.slice(0, MOST_NAMED);
  if (freed.length > MOST_NAMED) warnings.push(`In all, ${freed.length} trucks that have arrived are freed.`);
  const truckAt = positionsById(day.trucks);
  const cancelled = [...earlier.keys()].filter((id) => !truckAt.has(id));
  if (cancelled.length > 0) {
    warnings.push(
      `Cancelled since the earlier plan: ${count(cancelled.length, "truck")} (${named(cancelled, MOST_NAMED)}).`,
    );
  }
  if (day.trucks.length > 0 && day.trucks.every(({ arrival }) => arrival < now)) {
    warnings.push(
      `Every truck arrives before ${inWords(formatTime(day.clock, now))}, so none is left to plan.`,
    );
  }
  return { earlier, home, pins, gone, warnings };
}
