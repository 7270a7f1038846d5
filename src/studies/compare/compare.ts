import type { Day } from "../../domain/day.js";
import { UnsatisfiableError } from "../../domain/errors.js";
import { DEFAULT_TIME_LIMIT, type SolveOptions, settingsOf } from "../../domain/options.js";
import type { Plan } from "../../domain/plan.js";
import { planFromDoors } from "../../solver/check-plan.js";
import type { Solve } from "../../solver/solve.js";
import { gapPercentOf, scoreOf } from "../score.js";
import type { Comparison } from "./comparison.js";
import { conflictOf } from "./conflict.js";
import { findingsOf } from "./findings.js";
import { type Layout, layoutOf } from "./layout.js";

export type CompareOptions = Omit<SolveOptions, "model">;

/** The corrected model has half the time, and the original all that is left. */
async function solveBoth(day: Day, options: CompareOptions, solve: Solve) {
  const { iterations, timeLimit = iterations ? undefined : DEFAULT_TIME_LIMIT } = settingsOf(options);
  const began = performance.now();
  const corrected = await solve(day, {
    ...options,
    model: "corrected",
    timeLimit: timeLimit && timeLimit / 2,
  });
  const spent = (performance.now() - began) / 1000;
  const rest = timeLimit && Math.max(timeLimit - spent, timeLimit / 4);
  try {
    const original = await solve(day, { ...options, model: "original", timeLimit: rest });
    return { corrected, original, warnings: [...corrected.warnings, ...original.warnings] };
  } catch (error) {
    if (!(error instanceof UnsatisfiableError)) throw error;
    const warning = `The original model has no plan for this day. ${error.message.replaceAll("\n", " ")}`;
    return { corrected, original: null, warnings: [...corrected.warnings, warning] };
  }
}

/** Solves both models within one time limit, and says where and why they part. */
export async function compareDay(day: Day, options: CompareOptions, solve: Solve): Promise<Comparison> {
  const { original, corrected, warnings } = await solveBoth(day, options, solve);
  const { objective } = corrected;
  const gapOf = (plan: Plan) =>
    gapPercentOf(scoreOf(plan, objective), scoreOf(corrected, objective), objective);
  const underCorrected = ({ doors }: Layout) => {
    const { plan } = planFromDoors(day, doors, { model: "corrected", objective });
    return { cost: plan.cost, totals: plan.totals, gapPercent: gapOf(plan) };
  };
  const ours = layoutOf(day, corrected);
  const theirs = original && layoutOf(day, original);
  return {
    original,
    corrected,
    gapPercent: original && gapOf(original),
    proven: corrected.status === "optimal" && original?.status !== "feasible",
    originalUnderCorrected: theirs && underCorrected(theirs),
    ...findingsOf(theirs ? [theirs, ours] : [ours]),
    conflict: conflictOf(ours),
    warnings: [...new Set(warnings)],
  };
}
