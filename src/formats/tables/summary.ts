import { InputError, type InputProblem } from "../../domain/errors.js";

export type TableKind = "trucks" | "shipments" | "doors" | "settings" | "travel times" | "travel costs";

/** What the reader made of one CSV file or sheet. */
export interface TableSummary {
  readonly file: string;
  readonly sheet?: string;
  /** Absent when the table was not recognised, or was passed over. */
  readonly kind?: TableKind;
  /** Rows are numbered from 1, as a spreadsheet shows them. */
  readonly headerRow: number;
  /** How many rows were read. */
  readonly rows: number;
  /** Every header, with the field that it was read as, if any, and its first value. */
  readonly columns: readonly { readonly header: string; readonly field?: string; readonly example: string }[];
  readonly skipped: readonly { readonly row: number; readonly reason: string }[];
}

/** Tables that cannot be used, with what was recognised in them, so that a user can map the rest. */
export class TablesError extends InputError {
  constructor(
    problems: readonly InputProblem[],
    readonly tables: readonly TableSummary[],
  ) {
    super(problems);
  }
}
