// Travel between doors: a matrix with the doors across the top and down the side, or rows of from, to and a figure.
import { roundDecimals } from "../../domain/decimals.js";
import { didYouMean, quote } from "../../domain/text.js";
import { baseName } from "../file.js";
import { isFilled, type Row, type Sheet } from "../sheets/sheet.js";
import { type Context, Table } from "./table.js";
import { MINUTES_IN, unitIn } from "./values/durations.js";
import { fold, nameFinder } from "./values/names.js";
import { metresIn } from "./values/numbers.js";

const ROWS_TO_SEARCH = 10;
const DEFAULT_SPEED = 100;
const TRAVEL = /travel|matrix|distan|fahrzeit|entfernung|wegzeit|rijtijd|afstand|trajet/;
const DISTANCE = /distan|entfernung|afstand|metres|meters?/;
const COST = /cost|kosten|cout/;

const filled = ({ cells }: Row) => cells.filter(isFilled).map(fold);

function isListHeader(row: Row): boolean {
  const [from = "", to = "", figure = "", ...more] = filled(row);
  const ends = `${from} ${to}`;
  if (more.length > 0 || !/^from(door|dock)? to(door|dock)?$/.test(ends)) return false;
  return (
    TRAVEL.test(figure) ||
    DISTANCE.test(figure) ||
    (ends !== "from to" && figure !== "") ||
    /^(minutes|seconds)$/.test(figure)
  );
}

function isMatrixHeader(header: Row, rows: readonly Row[], name: string): boolean {
  const side = rows[0]?.cells.findIndex(isFilled) ?? 0;
  const across = header.cells
    .slice(side + 1)
    .filter(isFilled)
    .map(fold);
  const down = new Set(rows.slice(0, 2 * across.length).map(({ cells }) => fold(cells[side] ?? "")));
  const shared = across.filter((label) => down.has(label)).length;
  const isNamed = TRAVEL.test(fold(`${name} ${header.cells[side] ?? ""}`));
  // Two equal rows of figures are not a header and its first row.
  return isNamed
    ? 2 * shared > across.length
    : shared === across.length && new Set(across).size === shared && shared >= 2 && rows.length === shared;
}

/** What the table's figures are: it may say so in its name, its title or its header. */
function captionOf({ sheet, headerRow }: Table["block"]): string {
  const above = sheet.rows.filter(({ number }) => number <= headerRow);
  const words = above.flatMap((row) =>
    isListHeader(row) ? row.cells : row.cells.slice(0, row.cells.findIndex(isFilled) + 1),
  );
  return [sheet.name ?? baseName(sheet.file), ...words].join(" ");
}

export function findTravel(sheet: Sheet, context: Context): Table | undefined {
  const name = sheet.name ?? baseName(sheet.file);
  const index = sheet.rows
    .slice(0, ROWS_TO_SEARCH)
    .findIndex((row, i) => isListHeader(row) || isMatrixHeader(row, sheet.rows.slice(i + 1), name));
  if (index < 0) return undefined;
  const header = sheet.rows[index];
  const block = {
    sheet,
    headerRow: header.number,
    headers: header.cells.map(String),
    rows: sheet.rows.slice(index + 1),
  };
  return new Table(block, context, COST.test(fold(captionOf(block))) ? "travel costs" : "travel times");
}

const headerRowOf = ({ block }: Table): Row => ({ number: block.headerRow, cells: block.headers });
const sideOf = ({ rows }: Table) => rows[0]?.cells.findIndex(isFilled) ?? 0;

/** The doors that the table starts from, in its order. */
export function doorsOfTravel(table: Table): string[] {
  const columns = isListHeader(headerRowOf(table)) ? [sideOf(table), sideOf(table) + 1] : [sideOf(table)];
  return [
    ...new Set(table.rows.flatMap((row) => columns.flatMap((column) => table.name(row, column) ?? []))),
  ];
}

/** Turns the table's figures into minutes, or leaves costs as they are. */
function scaleOf(table: Table): (figure: number) => number {
  const caption = captionOf(table.block);
  const { options, warnings } = table.context;
  if (table.kind === "travel costs") return (cost) => cost;
  if (DISTANCE.test(fold(caption))) {
    const { speed = DEFAULT_SPEED } = options;
    warnings.push(
      `Read ${table.label} as distances in ${metresIn(caption) === 1 ? "metres" : "feet"}, covered at ${speed} m a minute.`,
    );
    return (distance) => Math.round(roundDecimals((100 * distance * metresIn(caption)) / speed)) / 100;
  }
  if (!TRAVEL.test(fold(caption))) warnings.push(`Read ${table.label} as travel times between doors.`);
  return unitIn(caption) === "seconds" && /se[ck]|\(s\)/i.test(caption)
    ? (time) => roundDecimals(time * MINUTES_IN.seconds)
    : (time) => time;
}

/** A trip that is given one way only takes as long the other way. */
export function readTravel(table: Table, doors: readonly string[]): number[][] {
  const [find, scale, header, side] = [nameFinder(doors), scaleOf(table), headerRowOf(table), sideOf(table)];
  const positions = new Map(doors.map((door, k) => [door, k]));
  const doorAt = (row: Row, column: number) => {
    const name = table.name(row, column) ?? "";
    const fix = () => didYouMean(name, doors, "Add it to the doors, or correct the name.");
    return positions.get(find(name) ?? "") ?? table.reject(row, column, "is not a door", fix());
  };
  const matrix = doors.map(() => doors.map((): number | undefined => undefined));
  const enter = (row: Row, column: number, k?: number, l?: number) => {
    const figure = table.number(row, column);
    if (figure === undefined || k === undefined || l === undefined) return;
    if (figure < 0) table.reject(row, column, "is too small", "Use at least 0.");
    if (matrix[k][l] !== undefined)
      table.reject(row, column, "is a second figure for these doors", "Keep one.");
    matrix[k][l] = scale(figure);
  };
  const across = isListHeader(header)
    ? undefined
    : header.cells.map((cell, column) =>
        column > side && isFilled(cell) ? doorAt(header, column) : undefined,
      );
  for (const row of table.rows) {
    const k = doorAt(row, side);
    if (across)
      for (let column = side + 1; column < across.length; column++) enter(row, column, k, across[column]);
    else enter(row, side + 2, k, doorAt(row, side + 1));
  }

  const whole = matrix.map((row, k) => row.map((figure, l) => figure ?? (k === l ? 0 : matrix[l][k])));
  const k = whole.findIndex((row) => row.includes(undefined));
  if (k >= 0) {
    const message = `There is no figure from ${quote(doors[k])} to ${quote(doors[whole[k].indexOf(undefined)])}.`;
    table.context.problems.push({ ...table.spot(), message, fix: "Give one for every pair of doors." });
  }
  return whole as number[][];
}
