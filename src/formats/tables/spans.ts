// Stays and closures as the tables write them, before it is known what their dates mean.
import { quote } from "../../domain/text.js";
import { type Cell, isFilled, type Row } from "../sheets/sheet.js";
import type { Field } from "./fields.js";
import { type Context, listRows, type Source, type Table } from "./table.js";
import type { WrittenDate } from "./values/dates.js";
import {
  type DurationUnit,
  likelyUnit,
  MINUTES_IN,
  readSpelledDuration,
  unitIn,
} from "./values/durations.js";
import {
  bareNumber,
  type Moment,
  readMoment,
  readRange,
  type TimeFormat,
  type TimeStyle,
} from "./values/moments.js";
import { findTimeStyle } from "./values/time-style.js";
import { readZone, type Zone } from "./values/zones.js";

export interface WrittenTime extends Moment {
  readonly minutes: number;
  readonly source: Source;
  /** Where the date is written, if not with the time. */
  readonly dateSource?: Source;
}

export interface Span {
  readonly from: WrittenTime;
  /** Its end, or its length in minutes. */
  readonly to: WrittenTime | number;
}

const STYLE_NAMES: Record<TimeStyle, string> = {
  clock: "times on a clock",
  hours: "decimal hours",
  days: "fractions of a day",
  numbers: "plain numbers, in the unit of the durations and travel times",
};

export function timeStyleOf(tables: readonly Table[], { options, warnings }: Context): TimeStyle {
  if (options.times) return options.times;
  const { style, doubtful } = findTimeStyle(
    tables.flatMap((table) => [...table.cells("arrival"), ...table.cells("departure")]),
  );
  if (doubtful !== undefined) {
    warnings.push(
      `Read times such as ${quote(doubtful)} as ${STYLE_NAMES[style]}. If they are not, give --times clock, hours or numbers.`,
    );
  }
  return style;
}

export const formatOf = (table: Table, style: TimeStyle): TimeFormat => ({
  style,
  date1904: table.block.sheet.date1904,
});

/** Reads a cell that must hold a time of day; of a range, its start. */
export function readTimeAt(source: Source, format: TimeFormat): WrittenTime | undefined {
  const { table, row, field } = source;
  const cell = table.cell(row, field);
  const moment = readMoment(cell, format) ?? (field === "arrival" ? readRange(cell, format)?.[0] : undefined);
  if (moment?.minutes !== undefined) return { ...moment, minutes: moment.minutes, source };
  const fix =
    format.style === "numbers"
      ? "Write a number, like the other times."
      : "Write it like 06:30 or 2027-03-16 06:30.";
  return table.reject(row, field, moment ? "has no time of day" : "is not a time", fix);
}

export function readRangeAt(source: Source, cell: Cell, format: TimeFormat): Span | undefined {
  const [from, to] = readRange(cell, format)?.map((moment) => ({ minutes: 0, ...moment, source })) ?? [];
  return from && { from, to };
}

function durationUnitOf(table: Table, style: TimeStyle): DurationUnit {
  const { options, warnings } = table.context;
  const stated = options.durationUnit ?? unitIn(table.header("duration"));
  const values = table
    .cells("duration")
    .flatMap((cell) => (readSpelledDuration(cell) ? [] : (bareNumber(cell) ?? [])));
  if (stated || style === "numbers" || values.length === 0) return stated ?? "minutes";
  const unit = likelyUnit(values);
  warnings.push(
    `Read the durations of ${table.label} as ${unit}, such as ${values[0]}. If they are not, give --duration-unit.`,
  );
  return unit;
}

/** Each row's date: in its column, left blank under the first row of a day, or in a heading above the day's rows. */
function rowDates(table: Table, format: TimeFormat): Map<Row, Pick<WrittenTime, "date" | "dateSource">> {
  const dates = new Map<Row, { date?: WrittenDate; dateSource?: Source }>();
  const inherited: number[] = [];
  const kept = new Set(table.rows);
  let last: { date?: WrittenDate; dateSource: Source } | undefined;
  for (const row of table.has("date") ? table.block.rows : table.block.sheet.rows) {
    const isHeading = !table.has("date") && !kept.has(row) && row.cells.filter(isFilled).length === 1;
    const field = isHeading ? row.cells.findIndex(isFilled) : "date";
    const cell = table.cell(row, field);
    const date =
      cell === ""
        ? undefined
        : readMoment(String(cell).replace(/^\p{L}+: /u, ""), { ...format, style: "clock" })?.date;
    if (date) last = { date, dateSource: { table, row, field } };
    if (!kept.has(row)) continue;
    if (table.has("date") && !date && (cell !== "" || !last)) {
      table.reject(
        row,
        "date",
        "is not a date",
        "Write it like 2027-03-16, or do without the column: --column date=",
      );
    } else if (!date) inherited.push(row.number);
    if (last) dates.set(row, last);
  }
  // One heading is just the title.
  if (!table.has("date") && new Set([...dates.values()].map(({ date }) => JSON.stringify(date))).size < 2)
    return new Map();
  if (inherited.length > 0)
    table.context.warnings.push(`In ${table.label}, the date above was taken for ${listRows(inherited)}.`);
  return dates;
}

/** The zone in the row's own column, or in a header such as "Start (UTC)". */
function zoneAt({ table, row, field }: Source): Zone | undefined {
  const cell = table.cell(row, "timeZone");
  if (cell === "")
    return readZone(/\((.*)\)$|(?:utc|gmt)$/i.exec(table.header(field))?.findLast(Boolean) ?? "");
  const zone = readZone(String(cell));
  return zone === undefined && field === "arrival"
    ? table.reject(row, "timeZone", "is not a time zone", "Write it like Europe/Berlin or +01:00.")
    : zone;
}

/** The stay of each row whose times can be read. The others are reported. */
export function readStays(table: Table, style: TimeStyle): Map<Row, Span> {
  const format = formatOf(table, style);
  const unit = durationUnitOf(table, style);
  const dates = rowDates(table, format);
  const usual = table.context.options.duration;
  const hasOwnEnd = table.has("departure") || table.has("duration");

  const readLength = (row: Row) => {
    const minutes =
      readSpelledDuration(table.cell(row, "duration")) ??
      (table.number(row, "duration") ?? Number.NaN) * MINUTES_IN[unit];
    if (minutes <= 0)
      return table.reject(
        row,
        "duration",
        "gives the stay no length",
        "Make it longer than 0, or delete the row.",
      );
    return Number.isNaN(minutes) ? undefined : unit === "days" ? Math.round(minutes) : minutes;
  };
  const readEnd = (row: Row) => {
    if (table.cell(row, "departure") !== "") return readTimeAt({ table, row, field: "departure" }, format);
    if (table.cell(row, "duration") !== "") return readLength(row);
    const field: Field = table.has("departure")
      ? "departure"
      : table.has("duration")
        ? "duration"
        : "arrival";
    return (
      usual ??
      table.reject(
        row,
        field,
        "does not say when the truck leaves",
        "Give its departure or duration, or a usual stay with --duration MINUTES.",
      )
    );
  };
  const complete = (time: WrittenTime, dated?: Pick<WrittenTime, "date" | "dateSource">): WrittenTime => ({
    ...time,
    ...(!time.date && dated),
    zone: time.zone ?? zoneAt(time.source),
  });
  const endDate = (row: Row) => {
    const cell = table.cell(row, "departureDate");
    if (cell === "") return undefined;
    const date =
      readMoment(cell, format)?.date ??
      table.reject(row, "departureDate", "is not a date", "Write it like 2027-03-16.");
    return { date, dateSource: { table, row, field: "departureDate" } as const };
  };

  const stays = new Map<Row, Span>();
  for (const row of table.rows) {
    const source = { table, row, field: "arrival" } as const;
    const cell = table.cell(row, "arrival");
    // 2027-03-16T06:30-08:00 has an offset, but 2027-03-16 06:30-08:00 with nothing beside it is a range.
    const range =
      hasOwnEnd || /\dT[\d:.]+-\d\d:\d\d$/i.test(String(cell))
        ? undefined
        : readRangeAt(source, cell, format);
    const from = range?.from ?? readTimeAt(source, format);
    const to = range?.to ?? (from || hasOwnEnd ? readEnd(row) : undefined);
    if (from && to !== undefined) {
      stays.set(row, {
        from: complete(from, dates.get(row)),
        to: typeof to === "number" ? to : complete(to, endDate(row)),
      });
    }
  }
  return stays;
}
