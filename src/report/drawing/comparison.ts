import { type Day, positionsById } from "../../domain/day.js";
import type { Model } from "../../domain/options.js";
import type { Plan } from "../../domain/plan.js";
import { count } from "../../domain/text.js";
import { type Comparison, FINDING_TITLES, type FindingKind } from "../../studies/compare/comparison.js";
import type { Element } from "./element.js";
import { drawFigureRow, type Figure } from "./figures.js";
import { amount } from "./labels.js";

export const MODEL_NAMES: Record<Model, string> = {
  original: "Original model",
  corrected: "Corrected model",
};

/** The findings by kind. Each kind that occurs has a letter, which marks its trucks in the drawing. */
export function findingGroups({ findings, findingCounts }: Comparison) {
  return (Object.keys(FINDING_TITLES) as FindingKind[])
    .filter((kind) => findingCounts[kind] > 0)
    .map((kind, n) => ({
      letter: "ABCDEFGHIJ"[n],
      title: FINDING_TITLES[kind],
      total: findingCounts[kind],
      findings: findings.filter((finding) => finding.kind === kind),
    }));
}

/** The letters for each truck in one model's plan. */
export function badgesOf(day: Day, comparison: Comparison, model: Model): Map<number, string> {
  const truckAt = positionsById(day.trucks);
  const badges = new Map<number, string>();
  for (const { letter, findings } of findingGroups(comparison)) {
    for (const id of new Set(findings.flatMap(({ plan, trucks }) => (plan === model ? trucks : [])))) {
      const i = truckAt.get(id) as number;
      badges.set(i, (badges.get(i) ?? "") + letter);
    }
  }
  return badges;
}

export function planCaption(day: Day, { totals }: Plan): string {
  return `${amount(totals.docked)} of ${count(day.trucks.length, "truck")} docked, ${count(totals.palletsMoved, "pallet")} moved`;
}

export function drawComparisonFigures(comparison: Comparison): Element {
  const { original, corrected, gapPercent, proven, originalUnderCorrected } = comparison;
  const byCost = corrected.objective === "cost";
  const measure = ({ cost, totals }: Pick<Plan, "cost" | "totals">) =>
    amount(byCost ? cost.total : totals.palletsMoved);
  const unit = byCost ? "cost" : "pallets";
  const result = (model: Model, plan: Plan | null): Figure => ({
    label: MODEL_NAMES[model],
    value: plan ? measure(plan) : "No plan",
    note: plan
      ? `${unit}, ${plan.status === "optimal" ? "proven best" : "not proven best"}`
      : "cannot meet the pins",
  });
  const figures = [result("original", original), result("corrected", corrected)];
  if (gapPercent !== null) {
    const note = proven ? "between the optima" : "between the best plans found";
    figures.push({ label: "Gap", value: `${gapPercent.toFixed(2)} %`, note });
  }
  if (originalUnderCorrected) {
    const note = `${unit} by the corrected rules`;
    figures.push({ label: "The original's doors", value: measure(originalUnderCorrected), note });
  }
  return drawFigureRow(figures);
}
