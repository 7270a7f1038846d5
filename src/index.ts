export { check } from "./api/check.js";
export { readInstance } from "./api/read-instance.js";
export { solve } from "./api/solve.js";
export type { Verdict, Violation } from "./domain/check/verdict.js";
export { InputError, type InputProblem, UnsatisfiableError } from "./domain/errors.js";
export type { Instance } from "./domain/instance.js";
export type { Progress, SolveOptions } from "./domain/options.js";
export { parseInstance } from "./domain/parse-instance.js";
export type { Plan } from "./domain/plan.js";
