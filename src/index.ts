export { InputError, UnsatisfiableError } from "./domain/errors.js";
export type { Instance } from "./domain/instance.js";
export { parseInstance } from "./domain/parse-instance.js";
export type { Plan } from "./domain/plan.js";
