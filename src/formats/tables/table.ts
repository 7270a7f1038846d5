import type { InputProblem } from "../../domain/errors.js";
import { count, quote } from "../../domain/text.js";
import type { ReadOptions } from "../options.js";
import { type Cell, isFilled, type Row, sheetLabel } from "../sheets/sheet.js";
import type { Spot } from "../source.js";
import type { Columns, Field } from "./fields.js";
import type { Block } from "./layout/blocks.js";
import type { TableKind, TableSummary } from "./summary.js";
import { isFailure, isNothing, readName } from "./values/names.js";
import { type DecimalMark, findDecimalMark, readNumber } from "./values/numbers.js";

/** What every step of reading shares. The settings table adds to the options. */
export interface Context {
  options: ReadOptions & { travelCost?: number; speed?: number };
  readonly problems: InputProblem[];
  readonly warnings: string[];
}

/** A field, or the position of a column in a table that has no fields. */
type Column = Field | number;

/** Where a value is written. */
export interface Source {
  readonly table: Table;
  readonly row: Row;
  readonly field: Column;
}

const NUMBER_FIELDS: readonly Field[] = ["pallets", "penalty", "turnAwayPenalty", "duration", "x", "y"];
const ROWS_LISTED = 5;
const FORMULA_FIX = "Mend its formula in a spreadsheet program, and save the file again.";

/** `row 4`, `rows 4, 9 and 12`. */
export function listRows(numbers: readonly number[]): string {
  if (numbers.length === 1) return `row ${numbers[0]}`;
  const shown = numbers.slice(0, Math.min(ROWS_LISTED, numbers.length - 1));
  const rest = numbers.length - shown.length;
  return `rows ${shown.join(", ")} and ${rest === 1 ? numbers.at(-1) : `${rest} more`}`;
}

export class Table {
  /** Those that have not been skipped. */
  rows: readonly Row[];
  private readonly skipped: { row: number; reason: string }[] = [];
  private shownMark?: { mark?: DecimalMark };

  constructor(
    readonly block: Block,
    readonly context: Context,
    /** Cleared when the table is passed over. */
    public kind?: TableKind,
    readonly columns: Columns = {},
  ) {
    this.rows = block.rows;
  }

  get label(): string {
    return sheetLabel(this.block.sheet);
  }

  /** The positions of the columns that hold no field. */
  get freeColumns(): number[] {
    const taken = Object.values(this.columns);
    return [...this.block.headers.keys()].filter((column) => !taken.includes(column));
  }

  position(column: Column): number {
    return typeof column === "number" ? column : (this.columns[column] ?? -1);
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined;
  }

  header(column: Column): string {
    return this.block.headers[this.position(column)] ?? "";
  }

  /** `""` for a blank, for a word such as "n/a", and for a field that the table lacks. */
  cell(row: Row, column: Column): Cell {
    const cell = row.cells[this.position(column)] ?? "";
    return isNothing(cell) ? "" : cell;
  }

  cells(column: Column): Cell[] {
    return this.rows.map((row) => this.cell(row, column)).filter(isFilled);
  }

  spot(row?: Row, column?: Column): Spot {
    const { file, name } = this.block.sheet;
    const header = column === undefined ? "" : this.header(column);
    const parts = [
      name !== undefined && `sheet ${quote(name)}`,
      row && `row ${row.number}`,
      header && `column ${quote(header)}`,
    ];
    return { file, place: parts.filter(Boolean).join(", ") || undefined };
  }

  /** Reports a cell: `complaint` follows its value. */
  reject(row: Row, column: Column, complaint: string, fix: string): undefined {
    const cell = row.cells[this.position(column)] ?? "";
    const message = cell === "" ? "The cell is empty." : `${quote(cell)} ${complaint}.`;
    this.context.problems.push({
      ...this.spot(row, column),
      message,
      fix: isFailure(cell) ? FORMULA_FIX : fix,
    });
  }

  /** The cell as text. A failed formula is reported, and gives `""`. */
  text(row: Row, column: Column): string {
    const cell = this.cell(row, column);
    if (!isFailure(cell)) return String(cell);
    return this.reject(row, column, "is a formula without a result", FORMULA_FIX) ?? "";
  }

  name(row: Row, column: Column): string | undefined {
    return readName(this.text(row, column)) || undefined;
  }

  /** `undefined` if the cell is blank, or is not a number, which is reported. */
  number(row: Row, column: Column): number | undefined {
    const cell = this.cell(row, column);
    if (cell === "") return undefined;
    const { decimalMark } = this.context.options;
    const [point, comma] = [readNumber(cell, "point"), readNumber(cell, "comma")];
    if (!decimalMark && point !== undefined && comma !== undefined && point !== comma) {
      return this.eitherNumber(row, column, { point, comma });
    }
    const value = decimalMark ? { point, comma }[decimalMark] : (point ?? comma);
    return (
      value ??
      this.reject(
        row,
        column,
        "is not a number",
        `Write one, such as 12 or 0${decimalMark === "comma" ? "," : "."}5.`,
      )
    );
  }

  /** 1,250 goes by the table's other numbers. Where commas part the cells, they do not mark decimals. */
  private eitherNumber(row: Row, column: Column, readings: Record<DecimalMark, number>): number | undefined {
    const columns = typeof column === "number" ? [...this.block.headers.keys()] : NUMBER_FIELDS;
    const isFirst = !this.shownMark;
    this.shownMark ??= { mark: findDecimalMark(columns.flatMap((it) => this.cells(it))) };
    if (this.shownMark.mark) return readings[this.shownMark.mark];
    if (this.block.sheet.separator !== ",") {
      const fix = "Give --decimal-mark point or --decimal-mark comma.";
      return this.reject(row, column, `may be ${readings.point} or ${readings.comma}`, fix);
    }
    const reading = `Read ${quote(this.cell(row, column))} in row ${row.number} of ${this.label} as ${readings.point}.`;
    if (isFirst) this.context.warnings.push(`${reading} If commas mark decimals, give --decimal-mark comma.`);
    return readings.point;
  }

  /** Drops each row for which there is a reason, and says so in one warning a reason. */
  skipRows(reasonFor: (row: Row) => string | undefined): void {
    const byReason = new Map<string, number[]>();
    this.rows = this.rows.filter((row) => {
      const reason = reasonFor(row);
      if (reason === undefined) return true;
      this.skipped.push({ row: row.number, reason });
      if (!byReason.get(reason)?.push(row.number)) byReason.set(reason, [row.number]);
      return false;
    });
    for (const [reason, numbers] of byReason) {
      this.context.warnings.push(
        `Skipped ${count(numbers.length, "row")} of ${this.label} (${reason}): ${listRows(numbers)}.`,
      );
    }
  }

  summary(): TableSummary {
    const { sheet, headerRow, headers, rows } = this.block;
    const fields = new Map(Object.entries(this.columns).map(([field, column]) => [column, field]));
    return {
      file: sheet.file,
      sheet: sheet.name,
      kind: this.kind,
      headerRow,
      rows: this.kind ? this.rows.length : 0,
      columns: headers.flatMap((header, column) => {
        const example = rows.find(({ cells }) => isFilled(cells[column] ?? ""))?.cells[column];
        if (example === undefined && /^Column [A-Z]+$/.test(header)) return [];
        return { header, field: fields.get(column), example: String(example ?? "") };
      }),
      skipped: this.skipped.toSorted((a, b) => a.row - b.row),
    };
  }
}

export const ofKind = (tables: readonly Table[], kind?: TableKind) =>
  tables.filter((table) => table.kind === kind);
