// Dates that stand apart from their times: in a column of their own, or in a heading above each day's rows.
import { isFilled, type Row } from "../../sheets/sheet.js";
import { listRows, type Source, type Table } from "../table.js";
import type { WrittenDate } from "../values/dates.js";
import { readMoment } from "../values/moments.js";
import { formatOf, rejectAt } from "./span.js";

export interface RowDate {
  readonly date: WrittenDate;
  readonly dateSource: Source;
}

function dateAt(dateSource: Source): RowDate | undefined {
  const { table, row, field } = dateSource;
  const text = String(table.cell(row, field)).replace(/^\p{L}+: /u, "");
  const date = readMoment(text, formatOf(table, "clock"))?.date;
  return date && { date, dateSource };
}

export function requireDateAt(source: Source): RowDate | undefined {
  const fix = `Write it like 2027-03-16, or do without the column: --column ${source.field}=`;
  return dateAt(source) ?? rejectAt(source, "is not a date", fix);
}

/** Reports often give the date only in the first row of a day, which may itself have been skipped. */
function datesInColumn(table: Table, kept: ReadonlySet<Row>): Map<Row, RowDate | undefined> {
  const dates = new Map<Row, RowDate | undefined>();
  const blanks: number[] = [];
  let last: RowDate | undefined;
  for (const row of table.block.rows) {
    const source = { table, row, field: "date" } as const;
    if (!kept.has(row)) last = dateAt(source) ?? last;
    else if (last && table.cell(row, "date") === "") blanks.push(row.number);
    else last = requireDateAt(source);
    dates.set(row, last);
  }
  if (blanks.length > 0)
    table.context.warnings.push(`In ${table.label}, the date above was taken for ${listRows(blanks)}.`);
  return dates;
}

function datesInHeadings(table: Table, kept: ReadonlySet<Row>): Map<Row, RowDate | undefined> {
  const dates = new Map<Row, RowDate | undefined>();
  let last: RowDate | undefined;
  for (const row of table.block.sheet.rows) {
    if (kept.has(row)) dates.set(row, last);
    else if (row.cells.filter(isFilled).length === 1)
      last = dateAt({ table, row, field: row.cells.findIndex(isFilled) }) ?? last;
  }
  // A single date is the title, or the day of the export.
  if (new Set(Array.from(dates.values(), (it) => JSON.stringify(it?.date))).size < 2) return new Map();
  table.context.warnings.push(`In ${table.label}, times without a date took that of the heading above them.`);
  return dates;
}

export function rowDates(table: Table): Map<Row, RowDate | undefined> {
  return (table.has("date") ? datesInColumn : datesInHeadings)(table, new Set(table.rows));
}
