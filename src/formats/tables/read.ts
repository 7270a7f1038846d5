import type { Day } from "../../domain/day.js";
import { InputError } from "../../domain/errors.js";
import { quote } from "../../domain/text.js";
import type { InputFile } from "../file.js";
import type { ReadOptions } from "../options.js";
import { readSheets } from "../sheets/read.js";
import { assemble } from "./assemble.js";
import { checkTables } from "./layout/check-tables.js";
import { classify } from "./layout/classify.js";
import { namedColumns } from "./layout/headers.js";
import { readSettings } from "./settings.js";
import { type TableSummary, TablesError } from "./summary.js";
import { type Context, ofKind, type Table } from "./table.js";
import { settleNames } from "./trucks.js";
import { fold } from "./values/names.js";

const MOST_HEADERS_SHOWN = 12;

/** Says which header was taken for what, unless it is the field's own name, and which were not used. */
function describeColumns(table: Table): string[] {
  if (!table.kind || Object.keys(table.columns).length === 0) return [];
  const { columns } = table.summary();
  const renamed = columns.filter(({ header, field }) => field && fold(header) !== fold(field));
  const unused = columns
    .filter(({ field, example }) => !field && example !== "")
    .map(({ header }) => quote(header));
  if (unused.length > MOST_HEADERS_SHOWN) unused.splice(MOST_HEADERS_SHOWN, Infinity, "others");
  const parts = [
    renamed.length > 0 &&
      `read ${renamed.map(({ header, field }) => `${quote(header)} as ${field}`).join(", ")}`,
    unused.length > 0 && `did not use ${unused.join(", ")}`,
  ].filter(Boolean);
  return parts.length > 0
    ? [`In ${table.label}, ${parts.join("; ")}. To change that, give --column FIELD=HEADER.`]
    : [];
}

export async function readTables(
  files: readonly InputFile[],
  options: ReadOptions,
): Promise<{ day: Day; tables: TableSummary[] }> {
  const context: Context = { options, problems: [], warnings: [] };
  const named = namedColumns(options);
  const tables = classify(await readSheets(files, options, context.warnings), named, context);
  const summaries = () => tables.map((table) => table.summary());
  try {
    readSettings(ofKind(tables, "settings"), context);
    checkTables(tables, files[0].name, context);
    if (context.problems.length > 0) throw new InputError(context.problems);
    for (const table of named.truck === undefined ? ofKind(tables, "trucks") : [])
      settleNames(table, ofKind(tables, "shipments"));
    context.warnings.push(...tables.flatMap(describeColumns));
    return { day: assemble(tables, context), tables: summaries() };
  } catch (error) {
    throw error instanceof InputError ? new TablesError(error.problems, summaries()) : error;
  }
}
