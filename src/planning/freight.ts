import { type LoadStep, storageLoad } from "../domain/check/storage-rule.js";
import { type Day, NO_DOOR, type Shipment, type Truck } from "../domain/day.js";
import { roundDecimals } from "../domain/decimals.js";
import type { Objective } from "../domain/options.js";
import type { Period } from "../domain/timetable.js";

/** A plan in the day's positions. */
export interface Outcome {
  readonly doors: ArrayLike<number>;
  readonly moved: readonly boolean[];
  readonly objective: Objective;
}

/** What keeps a shipment from moving, with its numbers. */
export type Hindrance =
  | { readonly reason: "truck-turned-away" }
  | { readonly reason: "too-late"; readonly shortBy: number }
  | { readonly reason: "not-worth-moving"; readonly handling: number; readonly penalty: number }
  | ({ readonly reason: "storage-full" } & LoadStep);

/** A truck at a door, or at `NO_DOOR`. */
export type Berth = Pick<Truck, "arrival" | "departure"> & { readonly door: number };

/** The load over time; left empty where no load is too much. */
export function floorOf(day: Day, { moved }: Outcome): LoadStep[] {
  return day.capacity === Infinity ? [] : storageLoad(day, moved);
}

const loadAt = (floor: readonly LoadStep[], time: number) =>
  floor.findLast((step) => step.time <= time)?.load ?? 0;

/** The steps of the load within a period, from its very start. */
function during(floor: readonly LoadStep[], { from, to }: Period): LoadStep[] {
  return [{ time: from, load: loadAt(floor, from) }, ...floor.filter(({ time }) => from < time && time < to)];
}

/** The floor with more pallets on it for a period. */
export function stored(floor: readonly LoadStep[], period: Period, pallets: number): LoadStep[] {
  return [
    ...floor.filter(({ time }) => time < period.from),
    ...during(floor, period).map(({ time, load }) => ({ time, load: roundDecimals(load + pallets) })),
    ...during(floor, { from: period.to, to: Infinity }),
  ];
}

export function hindranceOf(
  day: Day,
  objective: Objective,
  floor: readonly LoadStep[],
  { pallets, penalty: eachPallet }: Shipment,
  [sender, receiver]: readonly Berth[],
): Hindrance | undefined {
  if (sender.door === NO_DOOR || receiver.door === NO_DOOR) return { reason: "truck-turned-away" };
  const travel = day.travelTime[sender.door][receiver.door];
  // (18) is strict, so a shipment that is short by 0 is late too.
  const shortBy = roundDecimals(sender.arrival + travel - receiver.departure);
  if (shortBy >= 0) return { reason: "too-late", shortBy };

  const trip = travel * day.travelCost[sender.door][receiver.door];
  const handling = roundDecimals(day.perPallet ? trip * pallets : trip);
  const penalty = roundDecimals(pallets * eachPallet);
  const full = during(floor, { from: sender.arrival, to: receiver.departure }).find(
    ({ load }) => roundDecimals(load + pallets) > day.capacity,
  );
  // Where both cost the same, the solver moves it if there is room.
  if (objective === "cost" && (full ? handling > penalty : handling >= penalty)) {
    return { reason: "not-worth-moving", handling, penalty };
  }
  return full && { reason: "storage-full", ...full };
}
