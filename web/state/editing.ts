import { matchPlan } from "../../src/domain/check/match-plan.js";
import { type Day, NO_DOOR } from "../../src/domain/day.js";
import { roundDecimals } from "../../src/domain/decimals.js";
import type { Instance } from "../../src/domain/instance.js";
import { count } from "../../src/domain/text.js";
import { formatTime } from "../../src/domain/time.js";
import type { TurnedAway } from "../../src/planning/explanation.js";
import { duration } from "../../src/planning/wording.js";
import { amount, costChange } from "../../src/report/drawing/labels.js";
import { clerk } from "../engine/client.js";
import { withEdits } from "./edits.js";
import { addStep } from "./history.js";
import type { Edit } from "./record.js";
import { actOnDay, getState, type Shown } from "./store.js";

type Closures = NonNullable<Instance["doors"][number]["closed"]>;
type Move = { readonly truck: number; readonly door: number };

function doorsOf({ day, plan }: Shown): Int32Array {
  return matchPlan(day, { assignments: plan?.assignments ?? [] }, "corrected").doors;
}

/** The plan on show with one truck moved, and what the checker says of it. */
export function judgeMove(shown: Shown, move?: Move) {
  const doors = doorsOf(shown);
  if (move) doors[move.truck] = move.door;
  const objective = shown.plan?.objective ?? getState().settings.objective;
  return clerk("place", { day: shown.day, doors, objective });
}

async function edited(shown: Shown, edit: Edit): Promise<Shown> {
  const instance = withEdits(shown.instance, [edit]);
  const day = await clerk("open", instance);
  return { ...shown, edits: [...shown.edits, edit], instance, day, comparison: undefined };
}

async function commit(label: string, shown: Shown, move?: Move): Promise<void> {
  if (!shown.plan) return addStep({ ...shown, label }, `${label}.`);
  const { plan, verdict } = await judgeMove(shown, move);
  const { violations } = verdict;
  const outcome = verdict.valid
    ? `cost ${amount(plan.cost.total)} (${costChange(shown.plan.cost, plan.cost)})`
    : `${count(violations.length, "rule")} broken`;
  addStep({ ...shown, label, plan, violations, byHand: true }, `${label}: ${outcome}.`);
}

async function move(shown: Shown, truck: number, door: number): Promise<void> {
  if (!shown.plan || doorsOf(shown)[truck] === door) return;
  const { id } = shown.day.trucks[truck];
  const label = door === NO_DOOR ? `Turn away ${id}` : `Move ${id} to door ${shown.day.doors[door].id}`;
  await commit(label, shown, { truck, door });
}

export function moveTruck(truck: number, door: number): void {
  actOnDay((shown) => move(shown, truck, door));
}

/** One lane up or down. The lane of trucks turned away comes after the last door. */
export function nudgeTruck(truck: number, by: -1 | 1): void {
  actOnDay(async (shown) => {
    const lanes = [...shown.day.doors.keys(), NO_DOOR];
    const door = lanes[lanes.indexOf(doorsOf(shown)[truck]) + by];
    if (door !== undefined) await move(shown, truck, door);
  });
}

/** Pins a truck to `door`, or frees it if it is pinned. */
export function togglePin(truck: number, door: number): void {
  actOnDay(async (shown) => {
    const { id, pinnedDoor } = shown.day.trucks[truck];
    const pin = (doorId?: string) => edited(shown, { truck: id, fields: { pinnedDoor: doorId } });
    if (pinnedDoor !== NO_DOOR) return commit(`Unpin ${id}`, await pin());
    const doorId = shown.day.doors[door]?.id;
    if (doorId !== undefined) await commit(`Pin ${id} to door ${doorId}`, await pin(doorId), { truck, door });
  });
}

/** Without dates, a stay that is pushed past midnight can land at the other end of the day. */
function requireSameOrder(before: Day, after: Day, truck: number, shift: number): void {
  const drift = (i: number) =>
    roundDecimals(after.trucks[i].arrival - before.trucks[i].arrival - (i === truck ? shift : 0));
  if (before.trucks.every((_, i) => drift(i) === drift(truck))) return;
  throw new Error(
    "That moves the truck into another day, but these times have no dates. Add dates to the file.",
  );
}

type Stay = Pick<Instance["trucks"][number], "arrival" | "departure">;

async function shiftStay(shown: Shown, truck: number, shift: number, stay: Partial<Stay>, move?: Move) {
  const { id } = shown.day.trucks[truck];
  const changed = await edited(shown, { truck: id, fields: stay });
  requireSameOrder(shown.day, changed.day, truck, shift);
  const label = `${shift < 0 ? "Bring forward" : "Delay"} ${id} by ${duration(shown.day, Math.abs(shift))}`;
  await commit(label, changed, move);
}

/** Moves a whole stay later or, by a negative delay, earlier. The truck keeps its door. */
export function delayTruck(truck: number, delay: number): void {
  actOnDay((shown) => {
    const later = (key: keyof Stay) => formatTime(shown.day.clock, shown.day.trucks[truck][key] + delay);
    return shiftStay(shown, truck, delay, { arrival: later("arrival"), departure: later("departure") });
  });
}

/** Docks a truck that was turned away, as its explanation suggests. */
export function applySuggestion(truck: number, { shift, door: id, arrival, departure }: TurnedAway): void {
  actOnDay((shown) => {
    const door = shown.day.doors.findIndex((other) => other.id === id);
    return shift
      ? shiftStay(shown, truck, shift, { arrival, departure }, { truck, door })
      : move(shown, truck, door);
  });
}

function changeClosures(verb: string, door: number, change: (closed: Closures) => Closures): void {
  actOnDay(async (shown) => {
    const { id, closed = [] } = shown.instance.doors[door];
    await commit(`${verb} door ${id}`, await edited(shown, { door: id, fields: { closed: change(closed) } }));
  });
}

export function closeDoor(door: number, closure: Closures[number]): void {
  changeClosures("Close", door, (closed) => [...closed, closure]);
}

export function reopenDoor(door: number, closure: Closures[number]): void {
  changeClosures("Reopen", door, (closed) => closed.filter((other) => other !== closure));
}
