import type { Plan } from "../../domain/plan.js";
import { count } from "../../domain/text.js";
import { type Comparison, FINDING_TITLES, type FindingKind } from "../../studies/compare/comparison.js";
import { scoreOf } from "../../studies/score.js";
import { figure, percent } from "./figures.js";
import { type Screen, wrap } from "./screen.js";
import { table } from "./table.js";

const FINDINGS_SHOWN = 5;
const TRUCKS_SHOWN = 12;
const CONFLICT_ROWS_SHOWN = 12;
const ZERO_SLACK =
  "The original comes out ahead by moving freight with zero slack, which (18) forbids: see below.";

function proofOf({ status, lowerBound }: Plan): string {
  if (status === "optimal") return "proven";
  return lowerBound === null ? "not proven" : `not proven, at least ${figure(lowerBound)}`;
}

function dockedIn({ assignments }: Plan): string {
  const trucks = assignments.filter(({ door }) => door !== null).map(({ truck }) => truck);
  const share = `${trucks.length} of ${assignments.length}`;
  return trucks.length === 0 || trucks.length > TRUCKS_SHOWN ? share : `${share}: ${trucks.join(", ")}`;
}

function optima(screen: Screen, { original, corrected }: Comparison): string[] {
  const byCost = corrected.objective === "cost";
  const rowOf = (plan: Plan) => [
    plan.model,
    figure(byCost ? plan.cost.total : plan.totals.travelTime),
    figure(plan.totals.palletsMoved),
    proofOf(plan),
    dockedIn(plan),
  ];
  return table(
    screen,
    [
      { title: "Model" },
      { title: byCost ? "Cost" : "Travel time", align: "right" },
      { title: "Pallets moved", align: "right" },
      { title: "Optimum" },
      { title: "Trucks docked", wrap: true },
    ],
    [original ? rowOf(original) : ["original", "-", "-", "no plan meets the pins", ""], rowOf(corrected)],
  );
}

function gaps(screen: Screen, comparison: Comparison): string[] {
  const { corrected, findings, gapPercent, proven, originalUnderCorrected: truly } = comparison;
  if (!truly) return [];
  const { objective } = corrected;
  const measure = objective === "cost" ? "cost" : "pallets moved";
  const mark = proven ? "" : " (not proven: between the best plans found; try a longer --time-limit)";
  const gap = (value: number | null) =>
    value === null ? "undefined, as the corrected figure is 0" : percent(value / 100);
  const score = scoreOf(truly, objective);
  const outcome = objective === "cost" ? `cost ${figure(score)}` : `move ${count(score, "pallet")}`;
  const gainsFromZeroSlack =
    (gapPercent ?? 0) < 0 && findings.some(({ kind, plan }) => kind === "zero-slack" && plan === "original");
  return [
    "",
    ...wrap(`Gap in ${measure}: ${gap(gapPercent)}${mark}`, screen.width).map((line) =>
      screen.paint("bold", line),
    ),
    ...wrap(
      `Under the corrected rules, the original plan's doors ${outcome}: the gap is ${gap(truly.gapPercent)}${proven ? "" : " (not proven)"}.`,
      screen.width,
    ),
    ...(gainsFromZeroSlack ? wrap(ZERO_SLACK, screen.width) : []),
  ];
}

function findingsOfKind(
  screen: Screen,
  { findings, findingCounts }: Comparison,
  kind: FindingKind,
): string[] {
  const total = findingCounts[kind];
  if (total === 0) return [];
  const shown = (["original", "corrected"] as const).flatMap((plan) =>
    findings.filter((finding) => finding.kind === kind && finding.plan === plan).slice(0, FINDINGS_SHOWN),
  );
  return [
    "",
    screen.paint("bold", `${FINDING_TITLES[kind]}: ${total}`),
    ...shown.flatMap(({ plan, message }) => wrap(message, screen.width, `  ${plan} plan: `.padEnd(18))),
    ...(total > shown.length ? [`  ...and ${total - shown.length} more; see --json.`] : []),
  ];
}

function conflictLines(screen: Screen, { conflict }: Comparison): string[] {
  if (conflict.length === 0)
    return ["", "The original model admits the corrected plan: there is no conflict."];
  const lines = conflict.map(({ equation, text, meaning }, row) => {
    const lead = `  ${row + 1}. ${equation === null ? "   " : `(${equation})`} `;
    return [...wrap(text, screen.width, lead), ...wrap(meaning, screen.width, " ".repeat(lead.length + 2))];
  });
  const hidden = lines.length - CONFLICT_ROWS_SHOWN;
  // The last rows are the ones that clash.
  if (hidden > 1) lines.splice(CONFLICT_ROWS_SHOWN / 2, hidden, [`  ...${hidden} more rows; see --json.`]);
  const title =
    "The original model rejects the corrected plan: these rows cannot all hold, but any fewer can.";
  return ["", ...wrap(title, screen.width).map((line) => screen.paint("bold", line)), ...lines.flat()];
}

/** Both optima, the gap, then why. */
export function comparisonLines(screen: Screen, comparison: Comparison): string[] {
  return [
    ...optima(screen, comparison),
    ...gaps(screen, comparison),
    ...(Object.keys(FINDING_TITLES) as FindingKind[]).flatMap((kind) =>
      findingsOfKind(screen, comparison, kind),
    ),
    ...conflictLines(screen, comparison),
  ];
}
