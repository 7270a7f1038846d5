import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { solveDay } from "../node/solver.js";
import { type CompareOptions, compareDay } from "../studies/compare/compare.js";
import type { Comparison } from "../studies/compare/comparison.js";

/** Solves the original and the corrected model within one time limit, and says where and why they part. */
export async function compare(instance: Instance, options: CompareOptions = {}): Promise<Comparison> {
  return compareDay(openDay(instance), options, solveDay);
}
