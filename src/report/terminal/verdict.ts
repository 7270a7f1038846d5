import type { Verdict, Violation } from "../../domain/check/verdict.js";
import type { Day } from "../../domain/day.js";
import { count } from "../../domain/text.js";
import { entry, results } from "./headline.js";
import { type Screen, section } from "./screen.js";
import { table } from "./table.js";

const MOST_LISTED = 100;

export function brokenRules(screen: Screen, violations: readonly Violation[]): string[] {
  if (violations.length === 0) return [];
  const rows = violations
    .slice(0, MOST_LISTED)
    .map(({ rule, equation, message }) => [equation ? `${rule} (${equation})` : rule, message]);
  const others = violations.length - rows.length;
  return section(screen, "Broken rules", [
    ...table(screen, [{ title: "Rule" }, { title: "What is wrong", wrap: true }], rows),
    ...(others > 0 ? [`...and ${others} more; --json lists all.`] : []),
  ]);
}

export function verdictText(
  screen: Screen,
  day: Day,
  { valid, violations, cost, totals }: Verdict,
): string[] {
  const status = valid
    ? entry(screen, "Status", "valid: the plan keeps every rule", "green")
    : entry(screen, "Status", `invalid: ${count(violations.length, "violation")}`, "red");
  return [...status, ...results(screen, day, cost, totals), ...brokenRules(screen, violations)];
}
