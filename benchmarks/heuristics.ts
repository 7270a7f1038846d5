import { loadDays } from "../src/cli/bench-input.js";
import { BASELINES } from "../src/domain/options.js";
import { solveDay } from "../src/node/solver.js";
import { benchDays } from "../src/studies/bench/bench.js";
import type { BenchReport } from "../src/studies/bench/results.js";
import { markdownTable } from "./markdown-table.js";

const SMALL = 20;

function sectionOf(title: string, { summary, results }: BenchReport): string[] {
  const unproven = new Set(
    results.filter((result) => result.referenceKind !== "proven").map((result) => result.instance),
  );
  const rows = summary.map((row) => [
    `\`${row.method}\``,
    `${row.meanGapPercent?.toFixed(2)} %`,
    `${row.worstGapPercent?.toFixed(2)} %`,
    `${row.hits} of ${row.runs}`,
    `${row.meanSecondsToBest.toFixed(2)} s`,
  ]);
  const caveat = `On ${[...unproven].join(", ")} the gap is to the best plan found, which is not proven optimal.`;
  return [
    markdownTable([title, "Mean gap", "Worst gap", "No gap", "Mean time to best"], rows),
    ...(unproven.size > 0 ? [caveat] : []),
  ];
}

/** The published heuristics' gaps after one second. */
export async function run(benchmarkFolder: string): Promise<string> {
  const days = [...(await loadDays([benchmarkFolder], {}))];
  const groups = {
    [`Up to ${SMALL} trucks`]: days.filter(([, day]) => day.trucks.length <= SMALL),
    "The first instance of each larger size": days.filter(
      ([name, day]) => day.trucks.length > SMALL && name.endsWith("_0"),
    ),
  };
  const parts = [
    "`bench --seeds 1 --time-limit 1` under the corrected model. Each heuristic uses one core; gaps are to the optimum that `auto` proves.",
  ];
  for (const [title, group] of Object.entries(groups)) {
    const report = await benchDays(
      new Map(group),
      { methods: [...BASELINES], seeds: 1, timeLimit: 1 },
      solveDay,
    );
    if (group.length > 0) parts.push(...sectionOf(title, report));
  }
  return parts.join("\n\n");
}
