import type { Day } from "../../domain/day.js";
import { roundDecimals } from "../../domain/decimals.js";
import type { Plan } from "../../domain/plan.js";
import type { Outcome } from "../../planning/freight.js";
import { whyMissed } from "../../planning/missed.js";
import { whyTurnedAway } from "../../planning/turned-away.js";
import { amount, REASONS, stayLabel } from "../drawing/labels.js";
import { type Scene, sceneOf } from "../drawing/scene.js";
import { missedTable, turnedAwayTable } from "./explanation.js";
import { figure } from "./figures.js";
import { headline } from "./headline.js";
import { hint, type Screen, section } from "./screen.js";
import { table } from "./table.js";
import { occupancy, timeline } from "./timeline.js";

const LARGEST_TIMELINE = { trucks: 200, doors: 50 };
const MOST_TRUCKS = 10;
const MOST_SHIPMENTS = 12;
const NO_DOOR_LABEL = "no door";

/** Every change is listed, since each is something that a planner has to pass on. */
function changes(screen: Screen, { day, visits }: Scene, plan: Plan): string[] {
  if (!plan.changes) return [];
  if (plan.changes.length === 0) return section(screen, "Changes", ["None: every truck keeps its door."]);
  const changed = new Map(plan.changes.map((change) => [change.truck, change]));
  const rows = [...visits.keys()]
    .sort((i, j) => day.trucks[i].arrival - day.trucks[j].arrival)
    .flatMap((i) => {
      const change = changed.get(day.trucks[i].id);
      return change
        ? [[change.truck, stayLabel(day, i), change.from ?? NO_DOOR_LABEL, change.to ?? NO_DOOR_LABEL]]
        : [];
    });
  const columns = ["Truck", "Stay", "From", "To"].map((title) => ({ title }));
  const charged = plan.changes.filter(({ from }) => from !== null).length;
  const price = `Each truck that loses its door costs ${figure((plan.cost.changes ?? 0) / charged)} (--change-penalty).`;
  return section(screen, `Changes (${rows.length})`, [
    ...table(screen, columns, rows),
    ...(charged > 0 ? hint(screen, price) : []),
  ]);
}

function turnedAway(screen: Screen, { day, away, visits }: Scene, outcome: Outcome, now?: number): string[] {
  const freight = (i: number) => visits[i].palletsIn + visits[i].palletsOut;
  const isLong = away.trucks.length > MOST_TRUCKS;
  const shown = isLong
    ? away.trucks.toSorted((i, j) => freight(j) - freight(i)).slice(0, MOST_TRUCKS / 2)
    : away.trucks;
  const others = `...and ${amount(away.trucks.length - shown.length)} more; "dockplan explain" lists all.`;
  return section(screen, `Turned away (${amount(away.trucks.length)})`, [
    ...turnedAwayTable(screen, day, shown.map(whyTurnedAway(day, outcome, now))),
    ...(isLong ? hint(screen, others) : []),
  ]);
}

function missedByReason(screen: Screen, plan: Plan): string[] {
  const rows = Object.entries(REASONS).flatMap(([reason, label]) => {
    const missed = plan.shipments.filter((shipment) => shipment.reason === reason);
    const pallets = roundDecimals(missed.reduce((sum, shipment) => sum + shipment.pallets, 0));
    return missed.length > 0 ? [[label, amount(missed.length), amount(pallets)]] : [];
  });
  const numbers = ["Shipments", "Pallets"].map((title) => ({ title, align: "right" as const }));
  return [
    ...table(screen, [{ title: "Reason" }, ...numbers], rows),
    ...hint(screen, '"dockplan explain" lists each.'),
  ];
}

function missed(screen: Screen, day: Day, plan: Plan, outcome: Outcome): string[] {
  const left = day.shipments.filter((_, s) => !outcome.moved[s]);
  const lines =
    left.length > MOST_SHIPMENTS
      ? missedByReason(screen, plan)
      : missedTable(screen, left.map(whyMissed(day, outcome)));
  return section(screen, `Missed shipments (${amount(left.length)})`, lines);
}

function overview(screen: Screen, scene: Scene): string[] {
  const { trucks, doors } = scene.day;
  if (trucks.length === 0) return [];
  if (trucks.length <= LARGEST_TIMELINE.trucks && doors.length <= LARGEST_TIMELINE.doors) {
    return ["", ...timeline(screen, scene)];
  }
  return [
    "",
    ...occupancy(screen, scene),
    ...hint(screen, "For each truck's door, add --out plan.xlsx or --out plan.html."),
  ];
}

/** A plan at a glance. After a replan, no remedy is offered that lies before `now`. */
export function planText(screen: Screen, day: Day, plan: Plan, now?: number): string[] {
  const scene = sceneOf(day, plan);
  const outcome = {
    doors: scene.visits.map(({ door }) => door),
    moved: scene.moved,
    objective: plan.objective,
  };
  const doubt = 'The original model can turn a truck away from a free door; "dockplan compare" says why.';
  return [
    ...headline(screen, day, plan),
    ...changes(screen, scene, plan),
    ...overview(screen, scene),
    ...turnedAway(screen, scene, outcome, now),
    ...(plan.model === "original" && scene.away.trucks.length > 0 ? hint(screen, doubt) : []),
    ...missed(screen, day, plan, outcome),
  ];
}
