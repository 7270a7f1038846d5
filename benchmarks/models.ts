import { loadDays } from "../src/cli/bench-input.js";
import type { Plan } from "../src/domain/plan.js";
import { solveDay } from "../src/node/solver.js";
import { compareDay } from "../src/studies/compare/compare.js";
import type { Comparison } from "../src/studies/compare/comparison.js";
import { mean } from "../src/studies/score.js";
import { markdownTable } from "./markdown-table.js";

/** Each instance gets an equal share of what is left, so the small ones leave time for the large. */
const SECONDS = 220;

const percent = (value: number) => `${value.toFixed(2)} %`;
const sizeOf = (name: string) => name.split("_").slice(1, 3).join(" x ");

function rowOf(title: string, group: readonly Comparison[]): (string | number)[] {
  const gaps = group.flatMap(({ gapPercent }) => gapPercent ?? []);
  const trueGaps = group.flatMap(({ originalUnderCorrected }) => originalUnderCorrected?.gapPercent ?? []);
  const excess = group.map(({ original, corrected }) => (original as Plan).cost.total - corrected.cost.total);
  const proven = group.filter((comparison) => comparison.proven).length;
  return [
    proven < group.length ? `${title} †` : title,
    `${proven} of ${group.length}`,
    excess.filter((amount) => amount > 0).length,
    excess.filter((amount) => amount < 0).length,
    percent(mean(gaps.map(Math.abs))),
    `${percent(Math.min(...gaps))} to ${percent(Math.max(...gaps))}`,
    group.filter(({ conflict }) => conflict.length > 0).length,
    group.filter((one) => Number(one.originalUnderCorrected?.cost.total) > one.corrected.cost.total).length,
    percent(mean(trueGaps)),
    percent(Math.max(...trueGaps)),
  ];
}

/** How often and how far the original model is off, on the published instances. */
export async function run(benchmarkFolder: string): Promise<string> {
  const days = await loadDays([benchmarkFolder], {});
  const deadline = performance.now() + 1000 * SECONDS;
  const bySize = new Map<string, Comparison[]>();
  for (const [done, [name, day]] of [...days].entries()) {
    const timeLimit = Math.max(1, (deadline - performance.now()) / 1000 / (days.size - done));
    const comparison = await compareDay(day, { timeLimit }, solveDay);
    bySize.set(sizeOf(name), [...(bySize.get(sizeOf(name)) ?? []), comparison]);
  }
  const all = [...bySize.values()].flat();
  const proven = all.filter((comparison) => comparison.proven);
  const rows = [...bySize].map(([size, group]) => rowOf(size, group));
  if (proven.length > 0 && proven.length < all.length) rows.push(rowOf("**Proven**", proven));
  rows.push(rowOf("**All**", all));
  const titles = [
    "Trucks x doors",
    "Both proven",
    "Original dearer",
    "Original cheaper",
    "Mean size of gap",
    "Range of gap",
    "Rejects the corrected plan",
    "Truly worse",
    "Mean true gap",
    "Worst true gap",
  ];
  return [
    `\`compare\` on each of the ${days.size} instances, which share ${SECONDS} s. The gap is between the two models' optima,`,
    "in percent of the corrected one. The true gap is that of the original plan's doors under the corrected rules;",
    "where the original model has several optima, it depends on the one found.",
    "",
    markdownTable(titles, rows),
    ...(proven.length < all.length
      ? ["", "† Includes instances on which the figures are for the best plans found, not proven optima."]
      : []),
  ].join("\n");
}
