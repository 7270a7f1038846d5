import { printable } from "./text.js";

/** One thing wrong with the input. */
export interface InputProblem {
  readonly file?: string;
  /** Where, as its author would look for it: `trucks[3].arrival`, `row 7`, `--seed`. */
  readonly place?: string;
  /** The same place as keys into the data, so that a reader can name the row or line instead. */
  readonly path?: readonly (string | number)[];
  /** What is wrong, with the value. */
  readonly message: string;
  readonly fix: string;
}

const PROBLEMS_IN_MESSAGE = 100;

function describeProblem({ file, place, message, fix }: InputProblem): string {
  return printable([file, place, `${message} ${fix}`].filter(Boolean).join(": "));
}

/** The input cannot be used. `problems` lists everything that is wrong with it. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly InputProblem[];

  constructor(problems: InputProblem | readonly InputProblem[]) {
    const list = [problems].flat();
    const lines = list.slice(0, PROBLEMS_IN_MESSAGE).map(describeProblem);
    if (list.length > lines.length) lines.push(`...and ${list.length - lines.length} more.`);
    super(lines.join("\n"));
    this.problems = list;
  }
}

/** The input is well formed, but no plan can meet its pins. */
export class UnsatisfiableError extends Error {
  override readonly name = "UnsatisfiableError";
}
