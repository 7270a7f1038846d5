import type { BenchReport } from "../../studies/bench/results.js";
import { figure, percent } from "./figures.js";
import { type Screen, wrap } from "./screen.js";
import { type Column, table } from "./table.js";

const MARKS = { proven: " ", given: "g", "best-found": "?" };
const LEGEND = {
  given: "g: the optimum is given, not proven here.",
  "best-found": "?: no optimum is known, so the gaps are to the best value found.",
};

const numbers = (...titles: string[]): Column[] => titles.map((title) => ({ title, align: "right" }));
const gap = (value: number | null) => (value === null ? "-" : percent(value / 100));
const seconds = (value: number) => `${value.toFixed(3)} s`;

function resultLines(screen: Screen, { results }: BenchReport): string[] {
  return table(
    screen,
    [
      { title: "Instance" },
      { title: "Method" },
      ...numbers("Optimum  ", "Best", "Mean", "Best gap", "Mean gap", "Time to best", "Proofs"),
    ],
    results.map((result) => [
      result.instance,
      result.method,
      `${figure(result.reference)} ${MARKS[result.referenceKind]}`,
      figure(result.best),
      figure(Math.round(100 * result.mean) / 100),
      gap(result.bestGapPercent),
      gap(result.meanGapPercent),
      seconds(result.meanSecondsToBest),
      `${result.proofs}/${result.runs}`,
    ]),
  );
}

function summaryLines(screen: Screen, { summary }: BenchReport): string[] {
  return table(
    screen,
    [{ title: "Method" }, ...numbers("Mean gap", "Worst gap", "No gap", "Time to best", "Proofs")],
    summary.map((row) => [
      row.method,
      gap(row.meanGapPercent),
      gap(row.worstGapPercent),
      `${row.hits}/${row.runs}`,
      seconds(row.meanSecondsToBest),
      `${row.proofs}/${row.runs}`,
    ]),
  );
}

/** A row for each instance and method, then one for each method if there are several instances. */
export function benchLines(screen: Screen, report: BenchReport): string[] {
  const { model, objective, results, summary } = report;
  const title = `${objective === "cost" ? "Cost" : "Pallets moved"} under the ${model} model. Every plan has passed the checker.`;
  const legend = Object.entries(LEGEND).filter(([kind]) =>
    results.some((result) => result.referenceKind === kind),
  );
  return [
    ...wrap(title, screen.width),
    "",
    ...resultLines(screen, report),
    ...legend.flatMap(([, text]) => wrap(text, screen.width)),
    ...(results.length > summary.length ? ["", ...summaryLines(screen, report)] : []),
  ];
}
