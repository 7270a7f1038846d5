// Decides which column holds each field: by the user's word, else by the header, checked against the values.
import type { InputProblem } from "../../../domain/errors.js";
import { quote } from "../../../domain/text.js";
import type { Cell } from "../../sheets/sheet.js";
import { type Columns, FIELDS, type Field } from "../fields.js";
import { readSpelledDuration } from "../values/durations.js";
import { bareNumber, isWrittenTime, readMoment } from "../values/moments.js";
import { fold, isNothing } from "../values/names.js";
import { WORDS } from "../values/words.js";
import type { Block } from "./blocks.js";
import { mentions, type NamedColumns, rankHeader, sameHeader } from "./headers.js";
import { OF_THE_RECORD, TRUCK_RANK } from "./vocabulary.js";

interface Candidate {
  readonly column: number;
  readonly rank: number;
}

const SAMPLE_ROWS = 200;
const LONGEST_USUAL_STAY = 5 * 60;
const CHOSEN_BY_VALUES: readonly Field[] = [
  "arrival",
  "departure",
  "duration",
  "date",
  "departureDate",
  "direction",
  "pallets",
];
/** Fields for which taking the first of two equally good columns could change the plan. */
const NO_TIES: readonly Field[] = ["arrival", "departure", "duration", "from", "to", "pallets", "penalty"];

export const mostly = (values: readonly Cell[], test: (cell: Cell) => boolean) =>
  2 * values.filter(test).length >= values.length;
const momentOf = (cell: Cell) => readMoment(cell, { style: "clock" });
const isDirection = (cell: Cell) => WORDS.inbound.test(fold(cell)) || WORDS.outbound.test(fold(cell));

export class ColumnChooser {
  readonly columns: Columns = {};
  readonly ties: Omit<InputProblem, "file">[] = [];
  private readonly samples: Cell[][];

  constructor(
    readonly block: Block,
    private readonly named: NamedColumns,
    fields: readonly Field[],
  ) {
    const rows = block.rows
      .slice(0, SAMPLE_ROWS)
      .filter(({ cells }) => !cells.some((cell) => WORDS.total.test(fold(cell))));
    this.samples = block.headers.map((_, column) =>
      rows.map(({ cells }) => cells[column] ?? "").filter((cell) => !isNothing(cell)),
    );
    for (const field of fields) {
      const name = named[field];
      const exact = name ? block.headers.indexOf(name) : -1;
      const column =
        exact < 0 && name ? block.headers.findIndex((header) => sameHeader(header, name)) : exact;
      if (column >= 0) this.columns[field] = column;
    }
  }

  values(column: number | undefined): Cell[] {
    return column === undefined ? [] : this.samples[column];
  }

  /** The free columns whose headers name `field`, best first. An empty column comes after those with values. */
  candidates(field: Field, accept: (values: Cell[], header: string) => boolean = () => true): Candidate[] {
    const taken = Object.values(this.columns);
    const isEmpty = ({ column }: Candidate) => Number(this.samples[column].length === 0);
    return this.block.headers
      .flatMap((header, column) => {
        const rank = taken.includes(column) ? undefined : rankHeader(header, field);
        return rank !== undefined && accept(this.samples[column], header) ? { column, rank } : [];
      })
      .sort((a, b) => isEmpty(a) - isEmpty(b) || a.rank - b.rank);
  }

  /** The free columns of times with a word for `end` among other words. */
  looseCandidates(end: "arrival" | "departure"): Candidate[] {
    const taken = Object.values(this.columns);
    return this.block.headers.flatMap((header, column) =>
      !taken.includes(column) && mentions(header, end) && isTimesOfDay(this.samples[column])
        ? { column, rank: 0 }
        : [],
    );
  }

  choose(field: Field, [best, next] = this.candidates(field)): void {
    if (!best || field in this.columns || this.named[field] === "") return;
    this.columns[field] = best.column;
    if (next?.rank !== best.rank || !NO_TIES.includes(field)) return;
    const [first, second] = [best, next].map(({ column }) => this.block.headers[column]);
    if (
      this.values(next.column).length === 0 ||
      this.values(next.column).join() === this.values(best.column).join()
    )
      return;
    const message = `Both ${quote(first)} and ${quote(second)} could be the column for ${field}.`;
    this.ties.push({ message, fix: `Choose one, such as --column ${quote(`${field}=${first}`)}.` });
  }
}

/** Dates alone, or all at midnight as some exports pad them. */
export const isDateOnly = (values: Cell[]) =>
  values.length > 0 &&
  mostly(values, (cell) => momentOf(cell)?.date !== undefined) &&
  values.every((cell) => !momentOf(cell)?.minutes) &&
  !values.some((cell) => isWrittenTime(cell) && !momentOf(cell));

export const isTimesOfDay = (values: Cell[]) =>
  values.length > 0 &&
  !isDateOnly(values) &&
  mostly(values, (cell) => isWrittenTime(cell) && momentOf(cell) !== undefined);

/** Over bare numbers, "Appointment" and "Slot" are ids and "Dock time" is a duration. */
const mayBeOther = (header: string) =>
  rankHeader(header, "truck") !== undefined ||
  rankHeader(header, "duration") !== undefined ||
  /^(slot|day)$/i.test(header);

function holdsTimes(values: Cell[], header: string): boolean {
  if (isDateOnly(values)) return false;
  if (values.length > 0 && mostly(values, isWrittenTime)) return true;
  return (
    !mayBeOther(header) && mostly(values, (cell) => isWrittenTime(cell) || bareNumber(cell) !== undefined)
  );
}

/** Over 06:30 and 14:00, "Dock time" is a time of day. "Length (m)" is the trailer's. */
function holdsDurations(values: Cell[], header: string): boolean {
  if (/^length\W+(m|ft|cm)\b/i.test(header)) return false;
  if (rankHeader(header, "arrival") === undefined) return true;
  return values.every(
    (cell) => !isWrittenTime(cell) || (readSpelledDuration(cell) ?? Infinity) <= LONGEST_USUAL_STAY,
  );
}

/** "Booking time" is when the booking was made if it mostly falls on other days than the next best start. */
function withoutBookingTimes(chooser: ColumnChooser, starts: Candidate[]): Candidate[] {
  const [first, second] = starts
    .slice(0, 2)
    .map(({ column }) => chooser.values(column).flatMap((cell) => momentOf(cell)?.date?.day ?? []));
  if (!second?.length || !/book/i.test(chooser.block.headers[starts[0].column])) return starts;
  return mostly(first, (day) => second.includes(Number(day))) ? starts : starts.slice(1);
}

/** Exports list actual times beside booked ones: a booked start goes with a duration, a check-in with a check-out. */
function chooseStay(chooser: ColumnChooser): void {
  chooser.choose("duration", chooser.candidates("duration", holdsDurations));
  const starts = withoutBookingTimes(chooser, chooser.candidates("arrival", holdsTimes));
  const [end] = chooser.candidates("departure", holdsTimes);
  const hasDuration = chooser.values(chooser.columns.duration).length > 0;
  const isAsFull = ({ column }: Candidate) =>
    chooser.values(column).length >= chooser.values(starts[0].column).length;
  const partners = hasDuration ? [] : starts.filter(({ rank }) => rank === end?.rank).filter(isAsFull);
  chooser.choose("arrival", partners.length > 0 ? partners : starts);
  if (!hasDuration || !(end?.rank > starts[0]?.rank))
    chooser.choose("departure", chooser.candidates("departure", holdsTimes));
  chooser.choose("arrival", chooser.looseCandidates("arrival"));
  if (!hasDuration) chooser.choose("departure", chooser.looseCandidates("departure"));
  // A column with the right header and the wrong values is better reported row by row than as missing.
  if (!("truck" in chooser.columns) && chooser.candidates("truck").length === 0) return;
  const isPlain = (_: Cell[], header: string) =>
    !mayBeOther(header) && /arriv|depart|start|end/i.test(header);
  chooser.choose("arrival", chooser.candidates("arrival", isPlain));
  if (!hasDuration) chooser.choose("departure", chooser.candidates("departure", isPlain));
}

function chooseDates(chooser: ColumnChooser): void {
  const lacksDates = (field: Field) =>
    chooser.values(chooser.columns[field]).some((cell) => !momentOf(cell)?.date);
  if (lacksDates("departure")) chooser.choose("departureDate", chooser.candidates("departure", isDateOnly));
  if (!lacksDates("arrival")) return;
  // "Booking date" is the day of the visit only if nothing else is.
  const isVisits = (values: Cell[], header: string) =>
    isDateOnly(values) && !OF_THE_RECORD.test(fold(header));
  for (const field of ["arrival", "date"] as const)
    chooser.choose("date", chooser.candidates(field, isVisits));
  // Whatever else a column called "Day" holds must not be passed over if it tells the rows apart.
  chooser.choose(
    "date",
    chooser.candidates("date", (values) => new Set(values).size > 1 || values.some(isWrittenTime)),
  );
}

/** Of the columns that name a vehicle or its booking, prefers one that gives every row its own name. */
function chooseTruck(chooser: ColumnChooser): void {
  const candidates = chooser.candidates("truck");
  const rows = chooser.values(chooser.columns.arrival).length;
  const distinct = candidates.filter(
    ({ column, rank }) => rank <= TRUCK_RANK.vehicle && new Set(chooser.values(column)).size >= rows,
  );
  chooser.choose("truck", distinct.length > 0 ? distinct : candidates);
}

function holdsDirections(values: Cell[]): boolean {
  return (
    values.some(isDirection) && values.every((cell) => isDirection(cell) || WORDS.eitherWay.test(fold(cell)))
  );
}

/** Over 10001 and 10002, "Pallet no" names pallets and does not count them. */
const holdsCounts = (values: Cell[], header: string) =>
  !/(no|nr|nbr|num|number)$/.test(fold(header)) || !mostly(values, (cell) => /\d{3}/.test(String(cell)));

export function chooseColumns(kind: keyof typeof FIELDS, block: Block, named: NamedColumns): ColumnChooser {
  const chooser = new ColumnChooser(block, named, FIELDS[kind]);
  if (kind === "trucks") for (const choose of [chooseStay, chooseDates, chooseTruck]) choose(chooser);
  if (kind === "shipments") chooser.choose("pallets", chooser.candidates("pallets", holdsCounts));
  else chooser.choose("direction", chooser.candidates("direction", holdsDirections));
  for (const field of FIELDS[kind]) if (!CHOSEN_BY_VALUES.includes(field)) chooser.choose(field);
  return chooser;
}
