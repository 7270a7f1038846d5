// Which rows under a header are not data.
import { count } from "../../../domain/text.js";
import { type Cell, isFilled, type Row } from "../../sheets/sheet.js";
import type { Field } from "../fields.js";
import type { Table } from "../table.js";
import { fold, isQuoted } from "../values/names.js";
import { WORDS } from "../values/words.js";
import { rankHeader } from "./headers.js";

/** "IN-12" and "OUT-3" have one shape, and "Printed by J. Smith" another. */
const shapeOf = (cell: Cell) => String(cell).replace(/\p{L}+|(\d+)/gu, (_, digits) => (digits ? "9" : "a"));

const isTotal = (cell: Cell) => typeof cell === "string" && !isQuoted(cell) && WORDS.total.test(fold(cell));

function looksLikeNote({ cells }: Row): boolean {
  const [first, ...others] = cells.filter(isFilled);
  return others.length === 0 || String(first).endsWith(":") || WORDS.note.test(fold(first));
}

/** Cells past the last header of a CSV file mean that a separator inside a value has shifted the rest. */
function rejectShiftedRows(table: Table): void {
  const { headers, sheet } = table.block;
  if (!sheet.separator) return;
  for (const row of table.rows.filter(({ cells }) => cells.slice(headers.length).some(isFilled))) {
    table.context.problems.push({
      ...table.spot(row),
      message: `It has ${count(row.cells.length, "cell")} under ${count(headers.length, "header")}.`,
      fix: `Put a value that contains ${JSON.stringify(sheet.separator)} in quotes, or give every column a header.`,
    });
  }
}

/**
 * Skips totals, notes and repeated headers. `keys` are the fields that say what a row is about, its name first,
 * and `isWhole` tells a row that has all it needs. A row that may be data with gaps stays, to be reported.
 */
export function skipNonData(table: Table, keys: readonly Field[], isWhole: (row: Row) => boolean): void {
  const { sheet, headerRow } = table.block;
  const header = (sheet.rows.find(({ number }) => number === headerRow) as Row).cells;
  const nameOf = (row: Row) => table.cell(row, keys[0]);
  let shapes: Set<string> | undefined;
  const hasUsualName = (row: Row) => {
    shapes ??= new Set(table.rows.filter(isWhole).map((it) => shapeOf(nameOf(it))));
    return nameOf(row) !== "" && (shapes.size === 0 || shapes.has(shapeOf(nameOf(row))));
  };
  table.skipRows((row) => {
    if (header.every((cell, column) => cell === (row.cells[column] ?? ""))) return "repeated header";
    if (nameOf(row) === "" ? row.cells.some(isTotal) : isTotal(nameOf(row))) return "total";
    if (isWhole(row)) return undefined;
    const isAboutNothing = keys.every((key) => table.cell(row, key) === "");
    return isAboutNothing || (looksLikeNote(row) && !hasUsualName(row)) ? "heading or note" : undefined;
  });
  rejectShiftedRows(table);
}

/** Skips the rows that any column of statuses or of cancellations calls off, and returns them. */
export function skipCancelled(table: Table): Row[] {
  const columnsOf = (field: Field) => {
    const chosen = table.columns[field];
    if (chosen === undefined) return [];
    return [
      chosen,
      ...table.block.headers.flatMap((header, column) => (rankHeader(header, field) === 0 ? column : [])),
    ];
  };
  const [statuses, flags] = [columnsOf("status"), columnsOf("cancelled")];
  const isSet = (cell: Cell) => cell !== "" && !WORDS.no.test(fold(cell));
  const cancelled = new Set(
    table.rows.filter(
      (row) =>
        statuses.some((column) => WORDS.cancelled.test(fold(table.cell(row, column)))) ||
        flags.some((column) => isSet(table.cell(row, column))),
    ),
  );
  table.skipRows((row) => (cancelled.has(row) ? "cancelled or no-show" : undefined));
  return [...cancelled];
}
