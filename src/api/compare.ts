import { InputError } from "../domain/errors.js";
import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { isRecord, problemAt } from "../domain/validate.js";
import { solveDay } from "../node/solver.js";
import { type CompareOptions, compareDay } from "../studies/compare/compare.js";
import type { Comparison } from "../studies/compare/comparison.js";

/** Solves the original and the corrected model within one time limit, and says where and why they part. */
export async function compare(instance: Instance, options: CompareOptions = {}): Promise<Comparison> {
  if (isRecord(options) && "model" in options && options.model !== undefined) {
    throw new InputError(problemAt(["model"], "A comparison solves both models.", "Leave it out."));
  }
  return compareDay(openDay(instance), options, solveDay);
}
