import { sizeProblems } from "../../domain/cross-check.js";
import type { Day } from "../../domain/day.js";
import { InputError } from "../../domain/errors.js";
import { quote } from "../../domain/text.js";
import type { InputFile } from "../file.js";
import type { ReadOptions } from "../options.js";
import { readSheets } from "../sheets/read.js";
import { assemble } from "./assemble.js";
import { classify, hasEnd, rejectTable } from "./classify.js";
import { namedColumns } from "./headers.js";
import { isPlan } from "./plan-columns.js";
import { readSettings } from "./settings.js";
import { type TableKind, type TableSummary, TablesError } from "./summary.js";
import type { Context, Table } from "./table.js";
import { nameTrucksAsShipmentsDo } from "./trucks.js";
import { fold } from "./values/names.js";

const MOST_HEADERS_SHOWN = 12;

/** Says which header was taken for what, unless it is the field's own name, and which were not used. */
function describeColumns(table: Table): string[] {
  const { columns } = table.summary();
  if (Object.keys(table.columns).length === 0) return [];
  const read = columns.flatMap(({ header, field }) =>
    field && fold(header) !== fold(field) ? `${quote(header)} as ${field}` : [],
  );
  const unused = columns.flatMap(({ header, field, example }) =>
    field || example === "" ? [] : quote(header),
  );
  const shown = [
    ...unused.slice(0, MOST_HEADERS_SHOWN),
    ...(unused.length > MOST_HEADERS_SHOWN ? ["others"] : []),
  ];
  const parts = [
    read.length > 0 && `read ${read.join(", ")}`,
    unused.length > 0 && `did not use ${shown.join(", ")}`,
  ].filter(Boolean);
  return parts.length > 0
    ? [`In ${table.label}, ${parts.join("; ")}. To change that, give --column FIELD=HEADER.`]
    : [];
}

/** Reports what keeps the tables from being a day, whatever their rows say. */
function checkTables(tables: readonly Table[], files: readonly InputFile[], context: Context): void {
  const { options, problems, warnings } = context;
  const ofKind = (kind?: TableKind) => tables.filter((table) => table.kind === kind);
  const lists = ofKind("trucks");
  const [likeliest] = ofKind(undefined).toSorted((a, b) => b.rows.length - a.rows.length);
  if (lists.length === 0 && problems.length === 0) {
    const fix = "Add one, with the headers Truck, Arrival and Departure.";
    if (likeliest)
      rejectTable(likeliest, "trucks", hasEnd(likeliest) ? ["arrival"] : ["arrival", "departure"]);
    else problems.push({ file: files[0].name, message: "There is no table of trucks.", fix });
  }
  for (const table of lists)
    if (!hasEnd(table) && options.duration === undefined) rejectTable(table, "trucks", ["departure"]);
  if (lists.length > 0 && lists.every(({ rows }) => rows.length === 0) && ofKind("settings").length === 0) {
    problems.push({
      ...lists[0].spot(),
      message: "There are no trucks under the header.",
      fix: "Add a row for each, or export it again.",
    });
  }
  for (const [first, second] of [ofKind("travel times"), ofKind("travel costs")]) {
    if (second)
      problems.push({
        ...second.spot(),
        message: `The ${first.kind} are also in ${first.label}.`,
        fix: "Keep one of the two.",
      });
  }
  // With room for rows that will be skipped, so that the exact count is left to the instance.
  const rowsOf = (kind: TableKind) => ofKind(kind).flatMap(({ rows }) => rows);
  const oversized = (["trucks", "shipments", "doors"] as const).filter(
    (kind) => sizeProblems({ [kind]: Array(rowsOf(kind).length >> 1) }).length > 0,
  );
  for (const kind of oversized)
    problems.push(
      ...sizeProblems({ [kind]: rowsOf(kind) }).map((problem) => ({ ...problem, ...ofKind(kind)[0].spot() })),
    );

  if (lists.length > 1)
    warnings.push(
      `Planned the trucks of ${lists.map(({ label }) => label).join(" and ")} together. To plan fewer, name the files or give --sheet.`,
    );
  const plans = new Set(tables.filter(({ block }) => isPlan(block)).map(({ block }) => block.sheet.file));
  for (const table of ofKind(undefined)) {
    if (isPlan(table.block)) warnings.push(`Passed over ${table.label}, which is a plan.`);
    else if (!plans.has(table.block.sheet.file))
      warnings.push(
        `Passed over ${table.label}: its headers are not those of trucks, shipments, doors or settings.`,
      );
  }
}

export async function readTables(
  files: readonly InputFile[],
  options: ReadOptions,
): Promise<{ day: Day; tables: TableSummary[] }> {
  const context: Context = { options, problems: [], warnings: [] };
  const named = namedColumns(options);
  const tables = classify(await readSheets(files, options, context.warnings), named, context);
  const ofKind = (kind: TableKind) => tables.filter((table) => table.kind === kind);
  const summaries = () => tables.map((table) => table.summary());
  try {
    readSettings(ofKind("settings"), context);
    checkTables(tables, files, context);
    if (context.problems.length > 0) throw new InputError(context.problems);
    if (named.truck === undefined)
      for (const table of ofKind("trucks")) nameTrucksAsShipmentsDo(table, ofKind("shipments"));
    context.warnings.push(...tables.filter(({ kind }) => kind).flatMap(describeColumns));
    return { day: assemble(tables, context), tables: summaries() };
  } catch (error) {
    throw error instanceof InputError ? new TablesError(error.problems, summaries()) : error;
  }
}
