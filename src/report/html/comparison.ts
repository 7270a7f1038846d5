import type { Day } from "../../domain/day.js";
import type { Plan } from "../../domain/plan.js";
import type { Comparison } from "../../studies/compare/comparison.js";
import {
  badgesOf,
  drawComparisonFigures,
  findingGroups,
  MODEL_NAMES,
  planCaption,
} from "../drawing/comparison.js";
import { type Content, el } from "../drawing/element.js";
import { amount, dayLabel, prose } from "../drawing/labels.js";
import { drawLegend } from "../drawing/legend.js";
import { sceneOf } from "../drawing/scene.js";
import { table } from "../drawing/table.js";
import { drawChart } from "./chart.js";
import { COLUMN, htmlDocument, listSection, section } from "./document.js";
import { doorSheet } from "./door-sheet.js";

const MOST_LISTED = 50;

function findings(comparison: Comparison): Content {
  const groups = findingGroups(comparison).map(({ letter, title, total, findings }) => {
    const listed = findings.slice(0, MOST_LISTED).map((finding) => el("li", {}, prose(finding.message)));
    return el(
      "article",
      {},
      el("h3", {}, el("span", { class: "letter" }, letter), `${title}: ${amount(total)}`),
      el(
        "ul",
        {},
        listed,
        total > listed.length && el("li", {}, `…and ${amount(total - listed.length)} more.`),
      ),
    );
  });
  return section(
    "Findings",
    groups.length > 0 ? groups : el("p", {}, "Nothing separates the models in these plans."),
  );
}

function conflict({ conflict: rows }: Comparison): Content {
  const cells = rows.map(({ equation, text, meaning }) => [
    equation ? `(${equation})` : "fixed",
    text,
    meaning,
  ]);
  return (
    rows.length > 0 &&
    section(
      "Why the original model rejects the corrected plan",
      el("p", { class: "muted" }, "These rows cannot all hold, though any fewer can."),
      el("div", { class: "conflict" }, table(["Row", "It says", "Which means"], cells)),
    )
  );
}

/** Both models' plans side by side as one HTML file, with the findings marked on their trucks. */
export function comparisonReport(day: Day, comparison: Comparison): string {
  const { original, corrected } = comparison;
  const side = (plan: Plan) => {
    const [name, badges] = [MODEL_NAMES[plan.model], badgesOf(day, comparison, plan.model)];
    return el(
      "div",
      {},
      el("h2", {}, name),
      el("p", { class: "muted" }, planCaption(day, plan)),
      drawChart(sceneOf(day, plan), COLUMN / 2, `Doors by time: ${name}`, { badges }),
    );
  };
  const plans = original ? [original, corrected] : [corrected];
  return htmlDocument(
    "The two models compared",
    dayLabel(day),
    drawComparisonFigures(comparison),
    el("div", { class: "pair" }, plans.map(side)),
    drawLegend(...plans.map((plan) => sceneOf(day, plan))),
    findings(comparison),
    conflict(comparison),
    listSection("Assumptions and warnings", [...new Set([...corrected.warnings, ...comparison.warnings])]),
    doorSheet(sceneOf(day, corrected), "Door sheet of the corrected plan"),
  );
}
