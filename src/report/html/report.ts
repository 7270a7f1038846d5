import { judge } from "../../domain/check/judge.js";
import type { Day } from "../../domain/day.js";
import type { Plan } from "../../domain/plan.js";
import type { Content } from "../drawing/element.js";
import { drawFigures, qualityOf } from "../drawing/figures.js";
import { amount, dayLabel, REASONS, stayLabel } from "../drawing/labels.js";
import { drawLegend } from "../drawing/legend.js";
import { type Scene, sceneOf, trucksNamed } from "../drawing/scene.js";
import { drawChart } from "./chart.js";
import { COLUMN, htmlDocument, listSection, section, table } from "./document.js";
import { doorSheet } from "./door-sheet.js";

export { comparisonReport } from "./comparison.js";

function changedDoors({ changes = [] }: Plan): Content {
  const rows = changes.map(({ truck, from, to }) => [truck, from ?? "no door", to ?? "no door"]);
  return rows.length > 0 && section("Changed doors", table(["Truck", "From", "To"], rows));
}

function turnedAway({ day, away }: Scene): Content {
  const rows = away.trucks.map((i) => [day.trucks[i].id, stayLabel(day, i), day.trucks[i].needs.join(", ")]);
  return rows.length > 0 && section("Turned away", table(["Truck", "Stay", "Needs"], rows));
}

function missedFreight({ shipments }: Plan): Content {
  const rows = shipments
    .filter((shipment) => !shipment.moved)
    .map(({ from, to, pallets, reason }) => [from, to, reason && REASONS[reason], amount(pallets)]);
  return (
    rows.length > 0 && section("Missed freight", table(["From", "To", "Why", "Pallets"], rows, ["Pallets"]))
  );
}

/** A plan as one HTML file: the timeline, what it misses, and a sheet for each door. */
export function planReport(day: Day, plan: Plan): string {
  const scene = sceneOf(day, plan);
  const doors = scene.visits.map((visit) => visit.door);
  const { violations } = judge(day, plan.model, doors, scene.moved);
  return htmlDocument(
    "Dock plan",
    `${dayLabel(day)} · ${plan.model} model`,
    drawFigures(day, plan, qualityOf(plan, violations.length)),
    listSection(
      "Broken rules",
      violations.map((violation) => violation.message),
    ),
    drawChart(scene, COLUMN, "Doors by time", { broken: trucksNamed(day, violations) }),
    drawLegend(scene),
    changedDoors(plan),
    turnedAway(scene),
    listSection("Assumptions and warnings", plan.warnings),
    doorSheet(scene),
    missedFreight(plan),
  );
}
