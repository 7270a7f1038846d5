import { matchPlan } from "../../src/domain/check/match-plan.js";
import type { Day } from "../../src/domain/day.js";
import type { Instance, Time } from "../../src/domain/instance.js";
import type { Objective } from "../../src/domain/options.js";
import { openDay } from "../../src/domain/parse-instance.js";
import { type Plan, planSchema } from "../../src/domain/plan.js";
import type { InputFile } from "../../src/formats/file.js";
import type { ReadOptions } from "../../src/formats/options.js";
import { readFiles, readPlanFile } from "../../src/formats/read.js";
import { instanceFiles, planFile } from "../../src/formats/write.js";
import { withCurrentPlan } from "../../src/planning/current-plan.js";
import { explainDay } from "../../src/planning/explain.js";
import { replanDay } from "../../src/planning/replan.js";
import { comparisonReport, planReport } from "../../src/report/html/report.js";
import { checkDay, planFromDoors } from "../../src/solver/check-plan.js";
import { createSolver } from "../../src/solver/solve.js";
import { compareDay } from "../../src/studies/compare/compare.js";
import type { Comparison } from "../../src/studies/compare/comparison.js";
import type { Live } from "./messages.js";
import { browserPlatform } from "./platform.js";

type Options = { objective: Objective; timeLimit: number };
type Planned = { day: Day; plan: Plan };

const solve = createSolver(browserPlatform);

function place({ day, doors, objective }: { day: Day; doors: Int32Array; objective: Objective }) {
  return planFromDoors(day, doors, { model: "corrected", objective });
}

/** Everything that the page asks of a worker. Input and output are plain data. */
export const tasks = {
  read: ({ files, options }: { files: readonly InputFile[]; options: ReadOptions }) =>
    readFiles(files, options),
  open: (instance: Instance) => openDay(instance),
  check: ({ day, plan }: Planned) => checkDay(day, planSchema.parse(plan)).violations,
  place,
  explain: ({ day, plan }: Planned) => explainDay(day, plan),

  /** The doors of an earlier plan, as far as the day still has its trucks and doors. */
  carryOver({ day, plan: { assignments, objective } }: Planned) {
    return place({ day, doors: matchPlan(day, { assignments }, "corrected").doors, objective });
  },

  /** Only the plan's doors are taken. The notes say which of its names the day does not have. */
  async readPlan({ day, file, objective }: { day: Day; file: InputFile; objective: Objective }) {
    const { assignments } = await readPlanFile(file, day);
    const { doors, violations, warnings } = matchPlan(day, { assignments }, "corrected");
    const notes = [...warnings, ...violations.map((violation) => violation.message)];
    return { ...place({ day, doors, objective }), notes };
  },

  solve: async ({ day, options }: { day: Day; options: Options }, live: Live) =>
    withCurrentPlan(day, await solve(day, { ...options, ...live })),
  replan: ({ day, plan, options }: Planned & { options: Options & { now: Time } }, live: Live) =>
    replanDay(day, plan, { ...options, ...live }, solve),
  compare: ({ day, options }: { day: Day; options: Options }, { signal }: Live) =>
    compareDay(day, { ...options, signal }, solve),

  writePlan: ({ day, plan, extension, title }: Planned & { extension: string; title: string }) =>
    extension === ".html" ? planReport(day, plan, title) : planFile(day, plan, extension),
  writeDay: ({ day, name }: { day: Day; name: string }) => instanceFiles(day, name),
  writeComparison: ({ day, comparison }: { day: Day; comparison: Comparison }) =>
    comparisonReport(day, comparison),
};
