import { InputError, type InputProblem } from "../../domain/errors.js";
import { count, quote } from "../../domain/text.js";
import type { Spot } from "../source.js";

export interface Line extends Spot {
  readonly text: string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Hands out the lines of one file of the pair in order, without comments and blank lines. */
export class Lines {
  private readonly lines: Line[];
  private next = 0;

  constructor(
    private readonly file: string,
    text: string,
    private readonly problems: InputProblem[],
  ) {
    this.lines = text
      .split("\n")
      .map((line, index) => ({ file, place: `line ${index + 1}`, text: line.trim() }))
      .filter(({ text }) => text !== "" && !text.startsWith("//"));
  }

  take(amount: number, what: string): Line[] {
    const taken = this.lines.slice(this.next, this.next + amount);
    this.next += amount;
    if (taken.length === amount) return taken;
    const message = `The file ends after ${taken.length} of ${count(amount, "line")} for ${what}, so it may be cut off.`;
    const fix = "Copy it again, or correct the count at its top.";
    throw new InputError([
      ...this.problems,
      { file: this.file, place: this.lines.at(-1)?.place, message, fix },
    ]);
  }

  rest(): Line[] {
    return this.lines.slice(this.next);
  }

  /** The count that a file begins with. Nothing after it can be read if it is wrong. */
  size(what: string, most: number): number {
    const [line] = this.take(1, what);
    if (/^\d+$/.test(line.text) && Number(line.text) <= most) return Number(line.text);
    this.reject(line, what, `Give a whole number, up to the limit of ${most.toLocaleString("en-US")}.`);
    throw new InputError(this.problems);
  }

  numbers(line: Line, amount: number, what: string): number[] {
    const words = line.text.split(/\s+/);
    if (words.length === amount && words.every((word) => NUMBER.test(word))) return words.map(Number);
    this.reject(line, what, `Give ${count(amount, "number")}, with a point for decimals.`);
    return [];
  }

  reject({ file, place, text }: Line, what: string, fix: string): void {
    this.problems.push({ file, place, message: `${quote(text)} is not ${what}.`, fix });
  }
}
