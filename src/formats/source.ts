import type { Day } from "../domain/day.js";
import { InputError, type InputProblem } from "../domain/errors.js";
import { openDay } from "../domain/parse-instance.js";
import type { Path } from "../domain/validate.js";

export type Spot = Pick<InputProblem, "file" | "place">;

/** Opens an instance built from another format, and moves each problem to where its author can find it. */
export function openDayFrom(input: unknown, locate: (path: Path) => Spot): Day {
  try {
    return openDay(input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, ...locate(problem.path ?? []) })));
  }
}
