// Tells the tables apart by their headers.
import { quote } from "../../../domain/text.js";
import { baseName } from "../../file.js";
import type { Sheet } from "../../sheets/sheet.js";
import type { FIELDS, Field } from "../fields.js";
import { isPlan } from "../plan/columns.js";
import { findSettings } from "../settings.js";
import { type Context, ofKind, Table } from "../table.js";
import { findTravel } from "../travel.js";
import { isWrittenTime, readRange } from "../values/moments.js";
import { fold } from "../values/names.js";
import { WORDS } from "../values/words.js";
import { type Block, findBlocks } from "./blocks.js";
import { type ColumnChooser, chooseColumns, isTimesOfDay, mostly } from "./columns.js";
import { type NamedColumns, rankHeader, sameHeader } from "./headers.js";
import { OF_A_VEHICLE, OF_THE_RECORD, TRUCK_RANK } from "./vocabulary.js";

type Kind = keyof typeof FIELDS;

const NEEDED: Record<Kind, readonly Field[]> = {
  trucks: ["arrival"],
  shipments: ["from", "to", "pallets"],
  doors: ["door"],
};
/** Names of files and sheets that say what a table is meant to be. */
const MEANT: Record<Kind, RegExp> = {
  trucks: /^(trucks|inbound|outbound)/,
  shipments: /^(shipments|transfers|flows|sendungen)/,
  doors: /^(doors|docks|tore)(csv|tsv|txt)?$/,
};

const titleOf = ({ sheet }: Block) => fold(sheet.name ?? baseName(sheet.file));
const lacking = (kind: Kind, { columns }: ColumnChooser) =>
  NEEDED[kind].filter((field) => !(field in columns));

function kindOf(block: Block, choices: Record<Kind, ColumnChooser>): Kind | undefined {
  const { trucks, shipments, doors } = choices;
  const rank = (chooser: ColumnChooser, field: Field) =>
    rankHeader(block.headers[chooser.columns[field] ?? -1] ?? "", field) ??
    (field in chooser.columns ? 0 : Infinity);
  const namesVehicles =
    rank(trucks, "truck") <= TRUCK_RANK.vehicle && trucks.columns.truck !== doors.columns.tags;
  const senders = shipments.values(shipments.columns.from);
  const fromIsTime =
    "truck" in trucks.columns &&
    senders.length > 0 &&
    mostly(senders, (cell) => String(cell).includes(":") && isWrittenTime(cell));
  const hasOwnTimes = "arrival" in trucks.columns && trucks.columns.arrival !== shipments.columns.from;

  // A list of trucks may well have an origin, a destination and pallets.
  const joinsVehicles = [shipments.columns.from, shipments.columns.to].every((column = -1) =>
    OF_A_VEHICLE.test(fold(block.headers[column] ?? "")),
  );
  const isTrip = hasOwnTimes && !joinsVehicles && (namesVehicles || rank(shipments, "from") === 2);
  if (lacking("shipments", shipments).length === 0 && !fromIsTime && !isTrip) return "shipments";
  const isClosures = !namesVehicles && "door" in doors.columns && WORDS.closures.test(titleOf(block));
  if ("arrival" in trucks.columns && !isClosures) return "trucks";
  // "Name" alone could head any list.
  const namesDoors =
    rank(doors, "door") < 2 ||
    MEANT.doors.test(titleOf(block)) ||
    "x" in doors.columns ||
    rank(doors, "tags") === 0;
  return "door" in doors.columns && namesDoors && !namesVehicles ? "doors" : undefined;
}

export function hasEnd(table: Table): boolean {
  const isRange = (cell: string | number) => readRange(cell, { style: "clock" }) !== undefined;
  return table.has("departure") || table.has("duration") || table.cells("arrival").slice(0, 20).some(isRange);
}

/** The headers of the unused columns that could well be a stay's ends. */
export function timedHeaders(table: Table): string[] {
  return table.freeColumns
    .filter((column) => isTimesOfDay(table.cells(column).slice(0, 20)))
    .map((column) => table.header(column))
    .filter((header) => !OF_THE_RECORD.test(fold(header)) && rankHeader(header, "arrival") === undefined);
}

/** Says which columns a table lacks to be of this kind. */
export function rejectTable(table: Table, kind: Kind, fields: readonly Field[]): void {
  const { headers, headerRow, sheet } = table.block;
  const timed = kind === "trucks" ? timedHeaders(table) : [];
  const flags = fields.map((field, i) => `--column ${quote(`${field}=${timed[i] ?? "HEADER"}`)}`).join(" ");
  const otherwise = fields.includes("departure")
    ? ". For stays, --column duration=HEADER or --duration MINUTES will also do"
    : "";
  const fix = headers.some(isWrittenTime)
    ? "Put a row of headers above the data, such as Truck, Arrival, Departure."
    : sheet.separator && headers.length === 1
      ? "Part the columns with commas, semicolons or tabs."
      : `Rename them, or name them with ${flags}${otherwise}.`;
  table.context.problems.push({
    ...table.spot({ number: headerRow, cells: [] }),
    message: `For a table of ${kind} it has no column for ${fields.join(" or ")}. Its headers are ${headers.slice(0, 30).map(quote).join(", ")}.`,
    fix,
  });
}

function classifyBlock(block: Block, named: NamedColumns, context: Context): Table {
  const choose = (kind: Kind) => chooseColumns(kind, block, named);
  const choices = { trucks: choose("trucks"), shipments: choose("shipments"), doors: choose("doors") };
  const kind = kindOf(block, choices);
  const halfShipments =
    lacking("shipments", choices.shipments).length === 1 && !("truck" in choices.trucks.columns);
  const meant = kind
    ? undefined
    : ((Object.keys(MEANT) as Kind[]).find((it) => MEANT[it].test(titleOf(block))) ??
      (halfShipments ? "shipments" : undefined));
  const chosen = choices[kind ?? meant ?? "trucks"];
  const table = new Table(block, context, kind, chosen.columns);
  if (kind) context.problems.push(...chosen.ties.map((tie) => ({ ...table.spot(), ...tie })));
  if (meant && block.rows.length > 0) {
    const missing = lacking(meant, chosen);
    if (missing.length > 0)
      rejectTable(table, meant, meant === "trucks" && !hasEnd(table) ? [...missing, "departure"] : missing);
  }
  return table;
}

function classifySheet(sheet: Sheet, named: NamedColumns, context: Context): Table[] {
  const special = findTravel(sheet, context) ?? findSettings(sheet, context);
  return special ? [special] : findBlocks(sheet, named).map((block) => classifyBlock(block, named, context));
}

/** Whether the table comes from a file that dockplan wrote a plan to. */
export function isInPlan(table: Table, tables: readonly Table[]): boolean {
  return tables.some(({ block }) => block.sheet.file === table.block.sheet.file && isPlan(block));
}

/** A plan saved beside its input is not a second list of trucks. Alone, it is read as one. */
function passOverPlans(tables: readonly Table[]): void {
  const hasOthers = ofKind(tables, "trucks").some((table) => !isInPlan(table, tables));
  for (const table of tables) {
    if (isInPlan(table, tables) && (hasOthers || !isPlan(table.block))) table.kind = undefined;
  }
}

/** Beside a list of named trucks, a sheet with times and no names is a summary or a shift rota. */
function passOverNameless(tables: readonly Table[]): void {
  const lists = ofKind(tables, "trucks");
  if (!lists.some((table) => table.has("truck"))) return;
  for (const table of lists)
    if (!table.has("truck") && !MEANT.trucks.test(titleOf(table.block))) table.kind = undefined;
}

export function classify(sheets: readonly Sheet[], named: NamedColumns, context: Context): Table[] {
  const tables = sheets.flatMap((sheet) => classifySheet(sheet, named, context));
  passOverPlans(tables);
  passOverNameless(tables);
  const headers = tables.flatMap(({ block }) => block.headers);
  for (const header of Object.values(named)) {
    if (header === "" || headers.some((it) => sameHeader(it, header))) continue;
    const fix = `Use one of: ${[...new Set(headers)].slice(0, 30).map(quote).join(", ")}.`;
    context.problems.push({ place: "--column", message: `No table has the header ${quote(header)}.`, fix });
  }
  return tables;
}
