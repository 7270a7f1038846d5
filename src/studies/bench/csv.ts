import Papa from "papaparse";
import { InputError } from "../../domain/errors.js";
import { didYouMean, quote } from "../../domain/text.js";
import type { BenchReport, BenchResult } from "./results.js";

const COLUMNS: (keyof BenchResult)[] = [
  "instance",
  "method",
  "runs",
  "proofs",
  "best",
  "mean",
  "reference",
  "referenceKind",
  "bestGapPercent",
  "meanGapPercent",
  "meanSecondsToBest",
];

/** One row for each instance and method. */
export function benchCsv({ results }: BenchReport): string {
  const rows = results.map((result) => COLUMNS.map((column) => result[column]));
  return `${Papa.unparse([COLUMNS, ...rows], { escapeFormulae: true, newline: "\n" })}\n`;
}

/** Reads instances' names from the first column, and their optima from the first of `headers` that is there. */
export function parseOptima(text: string, file: string, headers: readonly string[]): Record<string, number> {
  const [titles = [], ...rows] = Papa.parse<string[]>(text.trimEnd()).data.map((row) =>
    row.map((cell) => cell.trim()),
  );
  const columns = headers.map((header) =>
    titles.findIndex((title) => title.toLowerCase() === header.toLowerCase()),
  );
  const column = columns.find((position) => position > 0);
  if (column === undefined) {
    const fix = didYouMean(headers[0], titles, "Name the column with --optima-column.");
    throw new InputError({ file, message: `There is no column ${headers.map(quote).join(" or ")}.`, fix });
  }
  const entries = rows.flatMap((row, index) =>
    row[column] ? { name: row[0], cell: row[column], line: index + 2 } : [],
  );
  const problems = entries
    .filter(({ cell }) => !/^\d+(\.\d+)?(e[+-]?\d+)?$/i.test(cell))
    .map(({ cell, line }) => ({
      file,
      place: `row ${line}`,
      message: `${quote(cell)} is not an optimum.`,
      fix: "Use a number such as 4940.9, or leave the cell empty.",
    }));
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(entries.map(({ name, cell }) => [name, Number(cell)]));
}
