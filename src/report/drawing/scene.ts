import { matchPlan } from "../../domain/check/match-plan.js";
import { type LoadStep, storageLoad } from "../../domain/check/storage-rule.js";
import { type Day, NO_DOOR, positionsById } from "../../domain/day.js";
import type { Plan } from "../../domain/plan.js";
import type { Period } from "../../domain/timetable.js";
import { spanOf } from "../../planning/doors.js";

/** The trucks of one door, or those turned away. Trucks that overlap stack up, so that none hides another. */
export interface Lane {
  readonly door: number;
  readonly firstRow: number;
  readonly rows: number;
  /** In order of arrival. */
  readonly trucks: readonly number[];
}

/** What is true of a truck in this plan. */
export interface Visit {
  door: number;
  /** Counted from the first door's lane, or from the top of the lane of trucks turned away. */
  row: number;
  palletsIn: number;
  palletsOut: number;
  missesFreight: boolean;
  /** Set if a replan changed its door. */
  formerDoor?: number;
}

/** A plan laid out in rows, at no particular size. */
export interface Scene {
  readonly day: Day;
  /** From the first arrival to the last departure. */
  readonly hours: Period;
  /** The hours with a margin at each end. */
  readonly span: Period;
  readonly visits: readonly Readonly<Visit>[];
  readonly moved: readonly boolean[];
  readonly lanes: readonly Lane[];
  readonly away: Lane;
  readonly load: readonly LoadStep[];
}

const MARGIN = 0.015;

function withMargins({ from, to }: Period): Period {
  return { from: from - (to - from) * MARGIN, to: to + (to - from) * MARGIN };
}

function stack(day: Day, visits: Visit[], door: number, trucks: number[], firstRow: number): Lane {
  const busyUntil: number[] = [];
  trucks.sort((i, j) => day.trucks[i].arrival - day.trucks[j].arrival);
  for (const i of trucks) {
    const free = busyUntil.findIndex((time) => time <= day.trucks[i].arrival);
    const row = free < 0 ? busyUntil.length : free;
    busyUntil[row] = day.trucks[i].departure;
    visits[i].row = firstRow + row;
  }
  return { door, firstRow, rows: Math.max(busyUntil.length, 1), trucks };
}

/** Without a plan, every truck waits in the lane of those that have no door. */
export function sceneOf(day: Day, plan?: Plan): Scene {
  const matched = plan && matchPlan(day, plan, plan.model);
  const moved = matched?.moved ?? [];
  const visits = day.trucks.map(
    (_, i): Visit => ({
      door: matched?.doors[i] ?? NO_DOOR,
      row: 0,
      palletsIn: 0,
      palletsOut: 0,
      missesFreight: false,
    }),
  );
  for (const [s, { from, to, pallets }] of day.shipments.entries()) {
    visits[from].palletsIn += pallets;
    visits[to].palletsOut += pallets;
    if (plan && !moved[s]) visits[from].missesFreight = visits[to].missesFreight = true;
  }
  const [truckAt, doorAt] = [positionsById(day.trucks), positionsById(day.doors)];
  for (const { truck, from } of plan?.changes ?? []) {
    const visit = visits[truckAt.get(truck) ?? -1];
    if (visit) visit.formerDoor = doorAt.get(from ?? "") ?? NO_DOOR;
  }

  const visitors = day.doors.map((): number[] => []);
  const turnedAway: number[] = [];
  for (const [i, { door }] of visits.entries()) (visitors[door] ?? turnedAway).push(i);
  const lanes: Lane[] = [];
  for (const [k, trucks] of visitors.entries()) lanes.push(stack(day, visits, k, trucks, rowsIn(lanes)));
  const away = stack(day, visits, NO_DOOR, turnedAway, 0);
  const hours = day.trucks.length > 0 ? spanOf(day) : { from: 0, to: 60 };
  return { day, hours, span: withMargins(hours), visits, moved, lanes, away, load: storageLoad(day, moved) };
}

/** The row after the last of these lanes. */
export function rowsIn(lanes: readonly Lane[]): number {
  const last = lanes.at(-1);
  return last ? last.firstRow + last.rows : 0;
}

/** The positions of the trucks that some violations or findings name. */
export function trucksNamed(day: Day, notes: readonly { readonly trucks: readonly string[] }[]): Set<number> {
  const truckAt = positionsById(day.trucks);
  return new Set(notes.flatMap((note) => note.trucks.flatMap((id) => truckAt.get(id) ?? [])));
}
