import type { LoadStep } from "../domain/check/storage-rule.js";
import { type Day, NO_DOOR, type Shipment, type Truck } from "../domain/day.js";
import { roundDecimals } from "../domain/decimals.js";
import { count, quote } from "../domain/text.js";
import { formatTime, MINUTES_A_DAY } from "../domain/time.js";
import { sum } from "../solver/arithmetic.js";
import { heldBy, meets, suits, visitorsOf } from "./doors.js";
import type { Outlook, TurnedAway } from "./explanation.js";
import { type Berth, floorOf, hindranceOf, type Outcome, stored } from "./freight.js";
import { gapsOf, nearestOpening } from "./shifts.js";
import { duration, inWords, named } from "./wording.js";

const FATES = {
  "truck-turned-away": "turnedAway",
  "too-late": "tooLate",
  "not-worth-moving": "notWorthMoving",
  "storage-full": "storageFull",
} as const;

/** What becomes of truck `i`'s freight if it takes `berth`. The dearest shipments get the floor's room first. */
function outlookOf(
  day: Day,
  outcome: Outcome,
  floorNow: readonly LoadStep[],
  i: number,
  own: readonly Shipment[],
  berth: Berth,
): Outlook {
  const outlook = { moved: 0, turnedAway: 0, tooLate: 0, notWorthMoving: 0, storageFull: 0 };
  let floor = floorNow;
  for (const shipment of own.toSorted((a, b) => b.penalty - a.penalty)) {
    const ends = [shipment.from, shipment.to].map((j) =>
      j === i ? berth : { ...day.trucks[j], door: outcome.doors[j] },
    );
    const hindrance = hindranceOf(day, outcome.objective, floor, shipment, ends);
    const fate = hindrance ? FATES[hindrance.reason] : "moved";
    outlook[fate] = roundDecimals(outlook[fate] + shipment.pallets);
    if (!hindrance) floor = stored(floor, { from: ends[0].arrival, to: ends[1].departure }, shipment.pallets);
  }
  return outlook;
}

function describeObstacles(
  day: Day,
  truck: Truck,
  { blockedBy, closedDoors }: Omit<TurnedAway, "message">,
): string {
  const needs = truck.needs.map(quote).join(" and ");
  if (!day.doors.some((_, k) => suits(day, truck, k))) {
    return truck.pinnedDoor === NO_DOOR ? `No door has ${needs}.` : `Its pinned door does not have ${needs}.`;
  }
  if (blockedBy.length + closedDoors.length === 0) return "It was turned away before the replan.";
  const obstacles = [
    blockedBy.length > 0 && `held by ${named(blockedBy)}`,
    closedDoors.length > 0 && `closed (${named(closedDoors)})`,
  ];
  return `The doors${needs && ` with ${needs}`} are ${obstacles.filter(Boolean).join(", or ")}.`;
}

function describeOutlook(outlook: Outlook): string {
  const total = roundDecimals(sum(Object.values(outlook)));
  if (total === 0) return "";
  const losses = [
    outlook.tooLate > 0 && `${outlook.tooLate} too late`,
    outlook.storageFull > 0 && `${outlook.storageFull} without room on the floor`,
  ].filter(Boolean);
  const share = outlook.moved === total ? "its" : `${outlook.moved} of its`;
  const lost = losses.length > 0 ? ` (${losses.join(", ")})` : "";
  return `, and ${share} ${count(total, "pallet")} would move${lost}`;
}

function describe(day: Day, truck: Truck, facts: Omit<TurnedAway, "message">): string {
  const { shift, door, arrival, pallets } = facts;
  if (shift === 0) return `Door ${quote(door)} is free for its whole stay.`;
  const obstacles = describeObstacles(day, truck, facts);
  if (shift === null || !pallets || arrival === undefined) return obstacles;
  const when = `${duration(day, Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`;
  return `${obstacles} Coming at ${inWords(arrival)} (${when}), it would get door ${quote(door)}${describeOutlook(pallets)}.`;
}

/** "00:00" as a departure would turn the day into a night shift. */
function formatDeparture({ clock }: Day, time: number) {
  return clock.kind === "clock" && clock.origin === 0 && time === MINUTES_A_DAY
    ? "24:00"
    : formatTime(clock, time);
}

/** Gives a function that says why truck `i` has no door, and what would get it one from `now` on. */
export function whyTurnedAway(day: Day, outcome: Outcome, now = -Infinity): (i: number) => TurnedAway {
  const visitors = visitorsOf(day, outcome.doors);
  const gaps = gapsOf(day, visitors, now);
  const floor = floorOf(day, outcome);
  const freight = day.trucks.map((): Shipment[] => []);
  for (const shipment of day.shipments) {
    freight[shipment.from].push(shipment);
    if (shipment.to !== shipment.from) freight[shipment.to].push(shipment);
  }

  const remedyFor = (i: number) => {
    const opening = nearestOpening(day, gaps, day.trucks[i]);
    if (!opening) return { shift: null, door: null };
    const arrival = roundDecimals(day.trucks[i].arrival + opening.shift);
    const departure = roundDecimals(day.trucks[i].departure + opening.shift);
    return {
      shift: opening.shift,
      door: day.doors[opening.door].id,
      arrival: formatTime(day.clock, arrival),
      departure: formatDeparture(day, departure),
      pallets: outlookOf(day, outcome, floor, i, freight[i], { arrival, departure, door: opening.door }),
    };
  };

  return (i) => {
    const truck = day.trucks[i];
    const held = heldBy(day, truck);
    const doors = [...day.doors.keys()].filter((k) => suits(day, truck, k));
    const blockers = doors.flatMap((k) => visitors[k].filter((j) => meets(day.trucks[j], held)));
    const closed = doors.filter((k) => day.doors[k].closed.some((period) => meets(truck, period)));
    const facts = {
      truck: truck.id,
      blockedBy: blockers.map((j) => day.trucks[j].id),
      closedDoors: closed.map((k) => day.doors[k].id),
      ...remedyFor(i),
    };
    return { ...facts, message: describe(day, truck, facts) };
  };
}
