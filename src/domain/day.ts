import { roundDecimals } from "./decimals.js";
import type { Instance } from "./instance.js";
import { LIMITS } from "./limits.js";
import { count, quote } from "./text.js";
import type { Clock } from "./time.js";
import type { Period, Timetable } from "./timetable.js";

export interface Door {
  readonly id: string;
  readonly tags: readonly string[];
  readonly closed: readonly Period[];
}

export interface Truck {
  readonly id: string;
  readonly arrival: number;
  readonly departure: number;
  readonly needs: readonly string[];
  /** A position in `doors`, or `NO_DOOR`. */
  readonly pinnedDoor: number;
  readonly turnAwayPenalty: number;
}

export interface Shipment {
  /** Positions in `trucks`. */
  readonly from: number;
  readonly to: number;
  readonly pallets: number;
  readonly penalty: number;
}

/**
 * An instance with every default filled in, ids turned into positions and times on one number line.
 * Numbers are in the user's units with at most six decimals: pass sums through `roundDecimals` to compare them.
 */
export interface Day {
  readonly instance: Instance;
  readonly clock: Clock;
  readonly doors: readonly Door[];
  readonly trucks: readonly Truck[];
  readonly shipments: readonly Shipment[];
  readonly travelTime: Matrix;
  readonly travelCost: Matrix;
  readonly perPallet: boolean;
  /** `Infinity` when unlimited. */
  readonly capacity: number;
  readonly changeover: number;
  readonly warnings: readonly string[];
}

type Matrix = readonly (readonly number[])[];

export const NO_DOOR = -1;
const DEFAULT_SPEED = 100;
const DOOR_SPACING = 4;

export function positionsById(rows: readonly { readonly id: string }[]): Map<string, number> {
  return new Map(rows.map(({ id }, position) => [id, position]));
}

function travelFromPositions({ doors, speed = DEFAULT_SPEED }: Instance, warnings: string[]): Matrix {
  const placed = doors[0].x !== undefined || doors[0].y !== undefined;
  if (!placed) {
    warnings.push(
      `No travel times or door positions are given, so the doors stand in a row ${DOOR_SPACING} m apart.`,
    );
  }
  const spots = doors.map(({ x = 0, y = 0 }, k) => (placed ? { x, y } : { x: k * DOOR_SPACING, y: 0 }));
  const minutes = (metres: number) => Math.round(roundDecimals((100 * metres) / speed)) / 100;
  return spots.map((a) => spots.map((b) => minutes(Math.abs(a.x - b.x) + Math.abs(a.y - b.y))));
}

function unmetNeeds({ doors, trucks }: Instance): string[] {
  const tags = new Set(doors.flatMap((door) => door.tags ?? []));
  const needs = new Set(trucks.flatMap((truck) => truck.needs ?? []));
  return [...needs]
    .filter((need) => !tags.has(need))
    .map((need) => `No door has ${quote(need)}, so the trucks that need it are turned away.`);
}

/** Fills in an instance that has passed every check. */
export function buildDay(instance: Instance, timetable: Timetable): Day {
  const warnings = [...(instance.warnings ?? []), ...timetable.warnings, ...unmetNeeds(instance)];
  const rounded: number[] = [];
  const round = (value: number) => {
    const result = roundDecimals(value);
    if (result !== value) rounded.push(value);
    return result;
  };
  const { shipments = [], travelCost = 1, travelTime = travelFromPositions(instance, warnings) } = instance;
  const doorAt = positionsById(instance.doors);
  const truckAt = positionsById(instance.trucks);
  const turnAwayPenalty = instance.turnAwayPenalty ?? (shipments.length === 0 ? 1 : 0);
  const flatCost = typeof travelCost === "number" ? Array(doorAt.size).fill(round(travelCost)) : [];
  let closure = 0;

  const day: Day = {
    instance,
    clock: timetable.clock,
    doors: instance.doors.map(({ id, tags = [], closed = [] }) => ({
      id,
      tags,
      closed: closed.flatMap(() => timetable.closures[closure++]),
    })),
    trucks: instance.trucks.map((truck, i) => ({
      id: truck.id,
      arrival: timetable.stays[i].from,
      departure: timetable.stays[i].to,
      needs: truck.needs ?? [],
      pinnedDoor: truck.pinnedDoor === undefined ? NO_DOOR : (doorAt.get(truck.pinnedDoor) as number),
      turnAwayPenalty: round(truck.turnAwayPenalty ?? turnAwayPenalty),
    })),
    shipments: shipments.map(({ from, to, pallets, penalty = 0 }) => ({
      from: truckAt.get(from) as number,
      to: truckAt.get(to) as number,
      pallets: Math.max(round(pallets), 10 ** -LIMITS.decimals),
      penalty: round(penalty),
    })),
    travelTime: travelTime.map((row) => row.map(round)),
    travelCost: instance.doors.map((_, k) =>
      typeof travelCost === "number" ? flatCost : travelCost[k].map(round),
    ),
    perPallet: instance.handling === "per-pallet",
    capacity: instance.capacity === undefined ? Infinity : round(instance.capacity),
    changeover: round(instance.changeover ?? 0),
    warnings,
  };

  // The timetable has rounded the times already; they pass through here to be counted.
  const times = [
    ...instance.trucks.flatMap(({ arrival, departure }) => [arrival, departure]),
    ...instance.doors.flatMap(({ closed = [] }) => closed.flatMap(({ from, to }) => [from, to])),
  ];
  for (const time of times) if (typeof time === "number") round(time);
  if (rounded.length > 0) {
    const example = `${rounded[0]} to ${roundDecimals(rounded[0])}`;
    warnings.push(`Rounded ${count(rounded.length, "number")} to six decimals, such as ${example}.`);
  }
  return day;
}
