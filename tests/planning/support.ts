import fc from "fast-check";
import { judge } from "../../src/domain/check/judge.js";
import { type Day, NO_DOOR } from "../../src/domain/day.js";
import type { Instance } from "../../src/domain/instance.js";
import { openDay } from "../../src/domain/parse-instance.js";

export const tenths = (value: number) => Math.round(value * 10) / 10;

const time = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);
const period = fc
  .tuple(time(0, 30), time(1, 15))
  .map(([from, length]) => ({ from, to: tenths(from + length) }));
const tags = fc.oneof(fc.constant([]), fc.subarray(["a", "b"]));

/** Crowded days whose times are tenths, which doubles cannot hold, and a wish for each truck's door. */
export const crowdedDays = fc
  .record({
    doors: fc.array(
      fc.record({ tags: fc.subarray(["a", "b"]), closed: fc.array(period, { maxLength: 2 }) }),
      {
        minLength: 1,
        maxLength: 3,
      },
    ),
    trucks: fc.array(fc.record({ stay: period, needs: tags, wish: fc.nat(2), pinned: fc.nat(7) }), {
      minLength: 2,
      maxLength: 7,
    }),
    shipments: fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 5 }), fc.nat(3)), {
      maxLength: 8,
    }),
    changeover: fc.constantFrom(0, 0.1, 0.3),
    capacity: fc.constantFrom(undefined, 4, 8),
  })
  .map(({ doors, trucks, shipments, changeover, capacity }) => {
    const instance: Instance = {
      version: 1,
      doors: doors.map((door, k) => ({ id: `D${k}`, ...door })),
      trucks: trucks.map(({ stay, needs }, i) => ({
        id: `T${i}`,
        arrival: stay.from,
        departure: stay.to,
        needs,
      })),
      shipments: shipments.map(([from, to, pallets, penalty]) => ({
        from: `T${from % trucks.length}`,
        to: `T${to % trucks.length}`,
        pallets,
        penalty,
      })),
      travelTime: doors.map((_, k) => doors.map((_, l) => Math.abs(k - l) / 10)),
      travelCost: 10,
      changeover,
      capacity,
    };
    const wishes = trucks.map(({ wish }) => wish % doors.length);
    const doorOf = trucks.map(() => NO_DOOR);
    const day = openDay(instance);
    for (const [i, wish] of wishes.entries()) {
      if (!keepsDoorRules(day, doorOf.with(i, wish))) continue;
      doorOf[i] = wish;
      if (trucks[i].pinned === 0) instance.trucks[i].pinnedDoor = `D${wish}`;
    }
    return { instance, wishes, doorOf };
  });

/** By the checker, with no shipment moved. */
export function keepsDoorRules(day: Day, doors: ArrayLike<number>): boolean {
  return judge(day, "corrected", doors, Array(day.shipments.length).fill(false)).valid;
}

export function planOf({ trucks, doors }: Instance, doorOf: readonly number[]) {
  return { assignments: trucks.map(({ id }, i) => ({ truck: id, door: doors[doorOf[i]]?.id ?? null })) };
}

/** A plan from `{ truck: door }`. */
export function assigning(doors: Record<string, string | null>) {
  return { assignments: Object.entries(doors).map(([truck, door]) => ({ truck, door })) };
}

/** Trucks from `{ id: "06:00-07:00" }`. */
export function trucksAt(stays: Record<string, string>) {
  return Object.entries(stays).map(([id, stay]) => {
    const [arrival, departure] = stay.split("-");
    return { id, arrival, departure };
  });
}
