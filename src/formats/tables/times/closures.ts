import { MINUTES_A_DAY } from "../../../domain/time.js";
import type { Row } from "../../sheets/sheet.js";
import type { Field } from "../fields.js";
import type { Source, Table } from "../table.js";
import type { TimeFormat, TimeStyle } from "../values/moments.js";
import { fold, splitList } from "../values/names.js";
import { WORDS } from "../values/words.js";
import { formatOf, readRangeAt, readTimeAt, rejectAt, type Span } from "./span.js";

/** The word in a cell; none if it holds a period, whose digits might fold to a 0 or a 1. */
function wordAt(table: Table, row: Row, field: Field): string {
  const cell = table.cell(row, field);
  return /\d.*\d/.test(String(cell)) ? "" : fold(cell);
}

export function isOutOfService(table: Table, row: Row): boolean {
  const [closed, status] = [wordAt(table, row, "closed"), wordAt(table, row, "status")];
  return (
    WORDS.yes.test(closed) ||
    WORDS.no.test(status) ||
    [closed, status].some((it) => WORDS.outOfService.test(it))
  );
}

function listedPeriods(source: Source, format: TimeFormat): Span[] {
  const read = (text: string) => readRangeAt(source, text.trim(), format);
  // A comma parts periods only where it is not part of a date.
  const spans = splitList(source.table.cell(source.row, source.field), ";|&").flatMap(
    (item) => read(item) ?? item.split(/,| and /).map(read),
  );
  if (spans.every((span) => span !== undefined)) return spans;
  return rejectAt(source, "is not a list of periods", 'Write it like "12:00-12:30; 18:00-18:30".') ?? [];
}

function periodBetween(table: Table, row: Row, fields: readonly [Field, Field], format: TimeFormat): Span[] {
  if (fields.every((field) => table.cell(row, field) === "")) return [];
  const [from, to] = fields.map((field) => readTimeAt({ table, row, field }, format));
  return from && to ? [{ from, to }] : [];
}

/** From each closing time to the next opening time. */
function outsideHours(open: readonly Span[]): Span[] {
  return open.flatMap(({ to: closes }, i) => {
    const opens = open[(i + 1) % open.length].from;
    return typeof closes === "number" || (closes.minutes - opens.minutes) % MINUTES_A_DAY === 0
      ? []
      : { from: closes, to: opens };
  });
}

export function readClosures(table: Table, row: Row, style: TimeStyle): Span[] {
  const format = formatOf(table, style);
  const isFlag = isOutOfService(table, row) || WORDS.no.test(wordAt(table, row, "closed"));
  const open = table.has("closes")
    ? periodBetween(table, row, ["opens", "closes"], format)
    : listedPeriods({ table, row, field: "opens" }, format);
  return [
    ...(isFlag ? [] : listedPeriods({ table, row, field: "closed" }, format)),
    ...periodBetween(table, row, ["closedFrom", "closedTo"], format),
    ...outsideHours(open.toSorted((a, b) => a.from.minutes - b.from.minutes)),
  ];
}
