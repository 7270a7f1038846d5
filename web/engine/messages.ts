import type { InputProblem } from "../../src/domain/errors.js";
import type { Plan } from "../../src/domain/plan.js";
import type { TableSummary } from "../../src/formats/tables/summary.js";
import type { tasks } from "./tasks.js";

export type Task = keyof typeof tasks;
export type Input<T extends Task> = Parameters<(typeof tasks)[T]>[0];
export type Output<T extends Task> = Awaited<ReturnType<(typeof tasks)[T]>>;

/** How a long task is followed and stopped. */
export interface Live {
  readonly signal?: AbortSignal;
  readonly onPlan?: (plan: Plan) => void;
}

/** An error's class does not survive the trip from a worker, so its parts are sent. */
export interface Failure {
  readonly message: string;
  readonly problems?: readonly InputProblem[];
  readonly tables?: readonly TableSummary[];
}

/** A large day is slow to copy, so the worker keeps the last one, and `sameDay` stands for it in the input. */
export type Request = { id: number } & ({ task: Task; input: object; sameDay: boolean } | { stop: true });
export type Reply = { id: number } & ({ plan: Plan } | { output: unknown } | { failure: Failure });
