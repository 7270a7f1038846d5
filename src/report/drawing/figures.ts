import type { Day } from "../../domain/day.js";
import { roundDecimals } from "../../domain/decimals.js";
import type { Plan } from "../../domain/plan.js";
import { count } from "../../domain/text.js";
import { gapOf } from "../terminal/figures.js";
import { classes, type Element, el } from "./element.js";
import { amount } from "./labels.js";

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly of?: string;
  readonly note: string;
  readonly tone?: "good" | "bad";
}

/** How good the plan is known to be. */
export function qualityOf({ status, cost, lowerBound, changes }: Plan, brokenRules: number): Figure {
  const label = "Plan";
  if (brokenRules > 0) {
    return { label, value: "✕ Not valid", note: `${count(brokenRules, "rule")} broken`, tone: "bad" };
  }
  // A replan is only measured against others that keep the same past.
  const rival = changes ? "replan" : "plan";
  if (status === "optimal") {
    return { label, value: "✓ Proven best", note: `no ${rival} is better`, tone: "good" };
  }
  if (!lowerBound) return { label, value: "Valid", note: "not proven best" };
  const note = `valid; no ${rival} costs under ${amount(lowerBound)}`;
  return { label, value: `Gap ${gapOf(cost.total, lowerBound)}`, note };
}

/** The headline figures. */
export function drawFigures(day: Day, { cost, totals }: Plan, quality: Figure): Element {
  const away = day.trucks.length - totals.docked;
  const pallets = roundDecimals(day.shipments.reduce((sum, shipment) => sum + shipment.pallets, 0));
  const left = roundDecimals(pallets - totals.palletsMoved);
  const parts = (["handling", "penalty", "changes"] as const).filter((part) => cost[part] !== undefined);
  const figures: Figure[] = [
    {
      label: "Trucks docked",
      value: amount(totals.docked),
      of: amount(day.trucks.length),
      note: `${away ? amount(away) : "none"} turned away`,
    },
    {
      label: "Pallets moved",
      value: amount(totals.palletsMoved),
      of: pallets ? amount(pallets) : undefined,
      note: pallets ? `${left ? amount(left) : "none"} left behind` : "no shipments given",
    },
    {
      label: "Cost",
      value: amount(cost.total),
      note: parts.map((part) => `${part} ${amount(cost[part] ?? 0)}`).join(" · "),
    },
    quality,
  ];
  return drawFigureRow(figures);
}

export function drawFigureRow(figures: readonly Figure[]): Element {
  return el(
    "dl",
    { class: "figures" },
    figures.map(({ label, value, of, note, tone }) =>
      el(
        "div",
        { "data-figure": label },
        el("dt", {}, label),
        el("dd", { class: classes("value", tone) }, value, of && el("small", {}, ` of ${of}`)),
        el("dd", { class: "note" }, note),
      ),
    ),
  );
}
