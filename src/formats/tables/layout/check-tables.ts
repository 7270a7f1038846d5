// What keeps a set of tables from being a day, whatever their rows say.
import { sizeProblems } from "../../../domain/cross-check.js";
import { LIMITS } from "../../../domain/limits.js";
import { quote } from "../../../domain/text.js";
import type { Cell } from "../../sheets/sheet.js";
import { isPlan } from "../plan/columns.js";
import { type Context, listRows, ofKind, type Table } from "../table.js";
import { readMoment } from "../values/moments.js";
import { fold } from "../values/names.js";
import { WORDS } from "../values/words.js";
import { hasEnd, isInPlan, rejectTable, timedHeaders } from "./classify.js";
import { chooseColumns, isDateOnly, mostly } from "./columns.js";
import { OF_THE_RECORD } from "./vocabulary.js";

function requireTrucks(tables: readonly Table[], file: string, { options, problems }: Context): void {
  const lists = ofKind(tables, "trucks");
  for (const table of lists) {
    if (!hasEnd(table) && options.duration === undefined) rejectTable(table, "trucks", ["departure"]);
  }
  if (problems.length > 0 || lists.some(({ rows }) => rows.length > 0)) return;
  // A list of trucks with unknown headers looks like one of doors if it has a column for them.
  const [largest] = tables
    .filter((table) => !table.kind || (table.kind === "doors" && timedHeaders(table).length > 0))
    .sort((a, b) => b.rows.length - a.rows.length);
  if (lists.length > 0) {
    // With settings, it is the workbook of a day without trucks rather than a failed export.
    if (ofKind(tables, "settings").length > 0) return;
    problems.push({
      ...lists[0].spot(),
      message: "There are no trucks under the header.",
      fix: "Add a row for each, or export it again.",
    });
  } else if (largest) {
    rejectTable(largest, "trucks", hasEnd(largest) ? ["arrival"] : ["arrival", "departure"]);
  } else {
    problems.push({
      file,
      message: "There is no table of trucks.",
      fix: "Add one, with the headers Truck, Arrival and Departure.",
    });
  }
}

/** A table with two columns of the trucks' names is their freight, whatever its headers say. */
function requireShipmentHeaders(tables: readonly Table[]): void {
  const names = new Set(ofKind(tables, "trucks").flatMap((table) => table.cells("truck")));
  const isName = (cell: Cell) => names.has(cell) && /\D|\d{3}/.test(String(cell));
  for (const table of ofKind(tables, undefined).filter((it) => !isInPlan(it, tables))) {
    const columns = table.block.headers.map((_, column) => table.cells(column));
    if (columns.filter((cells) => cells.length > 0 && mostly(cells, isName)).length < 2) continue;
    const known = chooseColumns("shipments", table.block, {}).columns;
    rejectTable(
      table,
      "shipments",
      (["from", "to", "pallets"] as const).filter((field) => !(field in known)),
    );
  }
}

/** Spares the work on far too many rows. The instance has the exact limits, as some rows will be skipped. */
function refuseOversized(tables: readonly Table[], { problems }: Context): void {
  for (const kind of ["trucks", "shipments", "doors"] as const) {
    const rows = ofKind(tables, kind).flatMap((table) => table.rows);
    if (rows.length <= 2 * LIMITS[kind]) continue;
    problems.push({ ...sizeProblems({ [kind]: rows })[0], ...ofKind(tables, kind)[0].spot() });
  }
}

/** Unused columns which suggest that the rows are not of one dock on one day. */
function* divisions(table: Table): Iterable<string> {
  const isUndated =
    !table.has("date") && !readMoment(table.cells("arrival")[0] ?? "", { style: "clock" })?.date;
  for (const column of table.freeColumns) {
    const [header, values] = [table.header(column), [...new Set(table.cells(column))]];
    if (values.length < 2) continue;
    const varies = `In ${table.label}, ${quote(header)} has ${values.length} values, but all rows are planned`;
    if (WORDS.site.test(fold(header))) yield `${varies} at one dock. If they are several sites, export one.`;
    if (isUndated && !OF_THE_RECORD.test(fold(header)) && isDateOnly(values.slice(0, 20)))
      yield `${varies} on one day. If it is their date, give --column ${quote(`date=${header}`)}.`;
  }
}

function* remarks(tables: readonly Table[]): Iterable<string> {
  for (const table of ofKind(tables, "trucks")) yield* divisions(table);
  for (const { kind, rows, label } of tables) {
    const hidden = rows.filter((row) => kind && row.hidden).map(({ number }) => number);
    if (hidden.length > 0)
      yield `In ${label}, also read what is hidden or filtered out: ${listRows(hidden)}. To leave a row out, delete it.`;
  }
  const lists = ofKind(tables, "trucks").map(({ label }) => label);
  if (lists.length > 1) {
    yield `Planned ${lists.length} tables of trucks together, from ${[...new Set(lists)].join(", ")}. To plan fewer, name the files or give --sheet.`;
  }
  for (const table of ofKind(tables, undefined)) {
    const { block, label } = table;
    if (isPlan(block)) yield `Passed over ${label}, which is a plan.`;
    else if (!isInPlan(table, tables))
      yield `Passed over ${label}: its headers in row ${block.headerRow} are not those of trucks, shipments, doors or settings.`;
  }
}

export function checkTables(tables: readonly Table[], file: string, context: Context): void {
  requireTrucks(tables, file, context);
  if (context.problems.length === 0) requireShipmentHeaders(tables);
  refuseOversized(tables, context);
  for (const kind of ["travel times", "travel costs"] as const) {
    const [first, second] = ofKind(tables, kind);
    if (second)
      context.problems.push({
        ...second.spot(),
        message: `The ${kind} are also in ${first.label}.`,
        fix: "Keep one of the two.",
      });
  }
  context.warnings.push(...remarks(tables));
}
