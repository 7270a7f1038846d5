import type { Day } from "../../domain/day.js";
import { roundDecimals } from "../../domain/decimals.js";
import type { Cost, Plan, Totals } from "../../domain/plan.js";
import { count } from "../../domain/text.js";
import { amount } from "../drawing/labels.js";
import { figure, gapOf, percent } from "./figures.js";
import { type Screen, type Style, wrap } from "./screen.js";

const LABEL_WIDTH = 9;

/** One labelled line of a headline. */
export function entry(screen: Screen, label: string, text: string, style?: Style): string[] {
  const lines = wrap(text, screen.width, label.padEnd(LABEL_WIDTH));
  return style ? lines.map((line) => screen.paint(style, line)) : lines;
}

/** The cost, the trucks and the pallets of any plan. */
export function results(screen: Screen, day: Day, cost: Cost, totals: Totals): string[] {
  const parts = [`handling ${figure(cost.handling)}`, `penalties ${figure(cost.penalty)}`];
  if (cost.changes !== undefined) parts.push(`changes ${figure(cost.changes)}`);
  const away = day.trucks.length - totals.docked;
  const docked = `${amount(totals.docked)} of ${amount(day.trucks.length)} docked at ${count(day.doors.length, "door")}`;
  const pallets = roundDecimals(day.shipments.reduce((sum, shipment) => sum + shipment.pallets, 0));
  const limit = day.capacity === Infinity ? "" : ` (room for ${amount(day.capacity)})`;
  const freight = `${amount(totals.palletsMoved)} of ${amount(pallets)} moved, at most ${amount(totals.peakStorage)} on the floor${limit}`;
  return [
    ...entry(screen, "Cost", `${figure(cost.total)} (${parts.join(", ")})`, "bold"),
    ...entry(screen, "Trucks", away > 0 ? `${docked}, ${amount(away)} turned away` : docked),
    ...(pallets > 0 ? entry(screen, "Pallets", freight) : []),
  ];
}

function status(screen: Screen, { status, cost, lowerBound, model, objective }: Plan): string[] {
  const terms = `${model} model${objective === "pallets" ? ", most pallets" : ""}`;
  if (status === "optimal") return entry(screen, "Status", `optimal, proven (${terms})`, "green");
  const gap =
    lowerBound === null
      ? ""
      : `; gap ${gapOf(cost.total, lowerBound)}, no plan costs under ${figure(lowerBound)}`;
  return entry(screen, "Status", `feasible, not proven best (${terms})${gap}`, "yellow");
}

function gainOverCurrent(screen: Screen, { current, totals, objective }: Plan): string[] {
  if (!current) return [];
  const { cost, saving, violations, withdrawn } = current;
  const repair = `the doors in use break ${count(violations, "rule")}; with ${count(withdrawn.length, "truck")} withdrawn to mend that, they`;
  const moves =
    current.palletsMoved + totals.palletsMoved > 0 ? `, move ${count(current.palletsMoved, "pallet")}` : "";
  const before = `${violations > 0 ? repair : "the doors in use"} dock ${count(current.docked, "truck")}${moves} and cost ${figure(cost)}`;
  const gains = [
    saving > 0 && objective === "cost" && `${figure(saving)} saved (${percent(saving / cost)})`,
    totals.docked > current.docked && `${count(totals.docked - current.docked, "more truck")} docked`,
    totals.palletsMoved > current.palletsMoved &&
      `${count(roundDecimals(totals.palletsMoved - current.palletsMoved), "more pallet")} moved`,
  ].filter(Boolean);
  const isDearer = saving < 0 && objective === "cost";
  const gain = isDearer ? `none: the doors in use cost ${figure(-saving)} less` : gains.join(", ") || "none";
  return [...entry(screen, "Current", before), ...entry(screen, "Gain", gain, "bold")];
}

export function headline(screen: Screen, day: Day, plan: Plan): string[] {
  return [
    ...status(screen, plan),
    ...results(screen, day, plan.cost, plan.totals),
    ...gainOverCurrent(screen, plan),
  ];
}
