import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { InputError, UnsatisfiableError } from "../domain/errors.js";
import { log } from "./log.js";

export const PROBLEM_TYPE = "application/problem+json";
const MOST_PROBLEMS = 1000;

/** An error as RFC 9457 writes it. */
export const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  detail: z.string().describe("What is wrong and how to mend it, in the command line's words"),
  problems: z
    .array(
      z.object({
        file: z.string().optional().describe("The part of the request: instance, options or plan"),
        place: z.string().optional(),
        path: z
          .array(z.union([z.string(), z.number()]))
          .readonly()
          .optional(),
        message: z.string(),
        fix: z.string(),
      }),
    )
    .optional()
    .describe(`For bad input: each thing that is wrong, up to ${MOST_PROBLEMS}`),
});

export type Problem = z.output<typeof problemSchema>;

export function problem(status: number, detail: string): Problem {
  return { title: STATUS_CODES[status] ?? "Error", status, detail };
}

/** An error whose answer is already worded. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export const refusal = (status: number, detail: string) => new Refusal(problem(status, detail));

/** Whatever is not the client's fault is logged, and kept from the client. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  if (error instanceof UnsatisfiableError) return problem(422, error.message);
  if (error instanceof InputError) {
    return { ...problem(400, error.message), problems: error.problems.slice(0, MOST_PROBLEMS) };
  }
  log(`A bug in dockplan: ${error instanceof Error ? error.stack : error}`);
  return problem(500, "This is a bug in dockplan. Please report it with the request and the server's log.");
}
