// Turns written stays and closures into the times of an instance: numbers, HH:MM or ISO 8601.
import { roundDecimals } from "../../domain/decimals.js";
import type { Time } from "../../domain/instance.js";
import { count, quote } from "../../domain/text.js";
import { MINUTES_A_DAY } from "../../domain/time.js";
import { type DatedTime, findDateOrder, rejectDate } from "./date-order.js";
import type { Span, WrittenTime } from "./spans.js";
import { type Context, listRows } from "./table.js";
import { type DateOrder, dayNumber, MS_A_DAY } from "./values/dates.js";
import type { TimeStyle } from "./values/moments.js";
import { offsetAt, offsetOf, readZone, type Zone } from "./values/zones.js";

export interface TimeRange {
  readonly from: Time;
  readonly to: Time;
}

/** With its ends as numbers too, to put stays in order. */
export interface Stay extends TimeRange {
  readonly start: number;
  readonly end: number;
}

/** Minutes since 1970, or since midnight when there are no dates; `offset` is that of the clock to write it on. */
interface Instant {
  readonly minutes: number;
  readonly offset?: number;
}

interface Placed {
  readonly from: Instant;
  readonly to: Instant;
}

const LONG_STAY = 12 * 60;
const LONGEST_STAY = 366 * MINUTES_A_DAY;
const LONG_HORIZON_DAYS = 3;

const timesOf = ({ from, to }: Span) => (typeof to === "number" ? [from] : [from, to]);
const reject = ({ source }: WrittenTime, complaint: string, fix: string) =>
  source.table.reject(source.row, source.field, complaint, fix);
const dayOf = ({ minutes, offset = 0 }: Instant) => Math.floor((minutes + offset) / MINUTES_A_DAY);
const dateText = (day: number) => new Date(day * MS_A_DAY).toISOString().slice(0, 10);
const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, "0");

function clockText(minutes: number): string {
  const total = Number((minutes * 60).toFixed(5));
  const seconds =
    total % 60 === 0
      ? ""
      : `:${(total % 60)
          .toFixed(5)
          .padStart(8, "0")
          .replace(/\.?0+$/, "")}`;
  return `${twoDigits(total / 3600)}:${twoDigits((total / 60) % 60)}${seconds}`;
}

function isoText(instant: Instant): string {
  const { minutes, offset } = instant;
  const zone =
    offset === undefined
      ? ""
      : offset === 0
        ? "Z"
        : `${offset < 0 ? "-" : "+"}${clockText(Math.abs(offset))}`;
  return `${dateText(dayOf(instant))}T${clockText(minutes + (offset ?? 0) - dayOf(instant) * MINUTES_A_DAY)}${zone}`;
}

export class Calendar {
  private readonly stays = new Map<Span, Placed>();
  private readonly dated: boolean;
  private readonly order?: DateOrder;
  private readonly year: number;
  private readonly zones: Zone[];
  /** The zone that the user names. All times are written in it. */
  private readonly home?: Zone;
  private asNumbers: boolean;

  constructor(
    stays: readonly Span[],
    closures: readonly Span[],
    style: TimeStyle,
    private readonly context: Context,
  ) {
    const times = [...stays, ...closures].flatMap(timesOf);
    const dated = times.filter((time): time is DatedTime => time.date !== undefined);
    this.asNumbers = style === "numbers";
    this.dated = stays.some(({ from }) => from.date);
    this.order = findDateOrder(dated, context);
    this.year = dated.find(({ date }) => date.year)?.date.year ?? new Date().getFullYear();
    if (this.dated && dated.every(({ date }) => !date.year))
      context.warnings.push(`The dates have no year, so ${this.year} was taken.`);
    this.zones = [...new Set(times.flatMap(({ zone }) => zone ?? []))];
    this.home = this.homeZone(stays);
    for (const span of stays) {
      const placed = this.order && this.place(span);
      if (placed) this.stays.set(span, placed);
    }
    this.reviewStays();
  }

  private homeZone(stays: readonly Span[]): Zone | undefined {
    const { options, problems, warnings } = this.context;
    const bare = stays.find(({ from }) => from.zone === undefined)?.from.source;
    if (options.timeZone === undefined && bare && this.zones.length === 1) {
      warnings.push(
        `Times without a zone, as in row ${bare.row.number} of ${bare.table.label}, were taken to be in that of the others. If not, give --time-zone.`,
      );
    }
    const zone = options.timeZone === undefined ? undefined : readZone(options.timeZone);
    if (options.timeZone !== undefined && zone === undefined) {
      problems.push({
        place: "--time-zone",
        message: `${quote(options.timeZone)} is not a time zone.`,
        fix: "Write it like Europe/Berlin or +01:00.",
      });
    }
    return zone;
  }

  private dayAt(time: WrittenTime): number | undefined {
    if (!time.date)
      return this.dated ? reject(time, "has no date, though other times do", "Add its date.") : 0;
    if (!this.dated)
      return reject(time, "has a date, though the arrivals have none", "Give all times a date, or none.");
    const fix = this.context.options.dateOrder ? "Correct it, or check --date-order." : "Correct it.";
    return (
      dayNumber(time.date, this.order ?? "dmy", this.year) ??
      rejectDate(time, "names a day that does not exist", fix)
    );
  }

  private instant(time: WrittenTime, day: number | undefined, startZone?: Zone): Instant | undefined {
    if (day === undefined) return undefined;
    const wall = day * MINUTES_A_DAY + time.minutes;
    if (this.asNumbers || (this.zones.length === 0 && this.home === undefined)) return { minutes: wall };
    const zone = time.zone ?? this.home ?? startZone ?? (this.zones.length === 1 ? this.zones[0] : undefined);
    if (zone === undefined)
      return reject(
        time,
        "has no time zone, and other times have several",
        "Give --time-zone, such as Europe/Berlin.",
      );
    const offset = offsetOf(wall, zone);
    if (offset === undefined)
      return reject(
        time,
        `is skipped or comes twice when the clocks change in ${zone}`,
        "Add its offset, such as +01:00.",
      );
    const minutes = wall - offset;
    if (this.dated)
      return { minutes, offset: this.home === undefined ? offset : offsetAt(minutes, this.home) };
    return { minutes: minutes + offsetAt(0, this.home ?? this.zones[0]) };
  }

  /** `day` is that of a span which comes round daily. */
  private place(span: Span, day = this.dayAt(span.from)): Placed | undefined {
    const from = this.instant(span.from, day);
    if (!from || day === undefined) return undefined;
    const end = span.to;
    const endOn = (time: WrittenTime, endDay?: number) => this.instant(time, endDay, span.from.zone);
    let to =
      typeof end === "number"
        ? { ...from, minutes: from.minutes + end }
        : endOn(end, end.date ? this.dayAt(end) : day);
    if (typeof end !== "number" && !end.date && !this.asNumbers && to && to.minutes < from.minutes)
      to = endOn(end, day + 1);
    if (!to) return undefined;

    const last = timesOf(span).at(-1) as WrittenTime;
    const { table, row, field } = span.from.source;
    const length = to.minutes - from.minutes;
    if (length <= 0) {
      const start =
        last.source.field === field ? "its own start" : `the start, ${quote(table.cell(row, field))}`;
      const complaint =
        length === 0 ? `is the same as ${start}, which leaves no length` : `is before ${start}`;
      return reject(
        last,
        complaint,
        "Make the end later, delete the row, or name the right column with --column.",
      );
    }
    if (
      this.asNumbers ||
      (this.dated ? length <= LONGEST_STAY : length < MINUTES_A_DAY || field !== "arrival")
    )
      return { from, to };
    return reject(
      last,
      `begins or ends a stay of ${count(Math.round(length / 60), "hour")}`,
      `Check the ${this.dated ? "dates" : "times, which need dates for that"}, and --duration-unit.`,
    );
  }

  private reviewStays(): void {
    if (this.asNumbers) return;
    const { warnings } = this.context;
    const placed = [...this.stays.values()];
    const crosses = placed.some(({ from, to }) => from.minutes < MINUTES_A_DAY && to.minutes > MINUTES_A_DAY);
    // HH:MM can only show a night shift by a stay across midnight.
    if (!this.dated && !crosses && placed.some(({ from }) => from.minutes >= MINUTES_A_DAY)) {
      this.asNumbers = true;
      warnings.push("Some arrivals are past 24:00, so times are given in minutes since the first midnight.");
    }
    if (!this.dated) return;
    const long = [...this.stays].flatMap(([span, { from, to }]) =>
      to.minutes - from.minutes > LONG_STAY ? span.from.source : [],
    );
    if (long.length > 0) {
      const rows = listRows(long.filter(({ table }) => table === long[0].table).map(({ row }) => row.number));
      warnings.push(
        `In ${long[0].table.label}, the stay is longer than 12 hours in ${rows}. Are the times swapped, or a date wrong?`,
      );
    }
    const days = this.days();
    const [first, last] = [days[0], days[days.length - 1]];
    if (last - first >= LONG_HORIZON_DAYS)
      warnings.push(
        `The stays run from ${dateText(first)} to ${dateText(last)}, and are all planned together.`,
      );
  }

  /** The days on which some truck is at the dock, in order. */
  private days(): number[] {
    const days = new Set<number>();
    for (const { from, to } of this.stays.values())
      for (let day = dayOf(from); day <= dayOf(to); day++) days.add(day);
    return [...days].sort((a, b) => a - b);
  }

  private write({ from, to }: Placed): TimeRange {
    if (this.asNumbers) return { from: roundDecimals(from.minutes), to: roundDecimals(to.minutes) };
    if (this.dated) return { from: isoText(from), to: isoText(to) };
    const onDial = (minutes: number) => clockText((minutes + MINUTES_A_DAY) % MINUTES_A_DAY);
    return { from: onDial(from.minutes), to: onDial(to.minutes) };
  }

  /** `undefined` if it cannot be placed, which has been reported. */
  stay(span: Span): Stay | undefined {
    const placed = this.stays.get(span);
    if (!placed) return undefined;
    return {
      ...this.keepingMidnight(span, this.write(placed)),
      start: placed.from.minutes,
      end: placed.to.minutes,
    };
  }

  /** An end written as 24:00 closes the day, where 00:00 would make it a night shift. */
  private keepingMidnight({ to }: Span, range: TimeRange): TimeRange {
    return range.to === "00:00" && typeof to !== "number" && to.minutes === MINUTES_A_DAY
      ? { ...range, to: "24:00" }
      : range;
  }

  /** A closure without a date comes round on every day that has trucks. */
  closures(span: Span): TimeRange[] {
    if (!this.order) return [];
    const isDaily = this.dated && !span.from.date;
    const days = isDaily ? [...new Set(this.days().flatMap((day) => [day - 1, day]))] : [undefined];
    const all = this.everything();
    const placed = days.flatMap((day) => this.place(span, day) ?? []);
    const relevant = placed.filter(({ to }) => !isDaily || (all && to.minutes > all.from.minutes));
    return relevant.map((period) => this.keepingMidnight(span, this.write(period)));
  }

  /** From the first arrival to the last departure. */
  private everything(): Placed | undefined {
    const placed = [...this.stays.values()];
    if (placed.length === 0) return undefined;
    return placed.reduce((all, { from, to }) => ({
      from: from.minutes < all.from.minutes ? from : all.from,
      to: to.minutes > all.to.minutes ? to : all.to,
    }));
  }

  /** The closure of a door that is out of service. */
  allDay(): TimeRange[] {
    if (!this.dated && !this.asNumbers) return [{ from: "00:00", to: "24:00" }];
    const all = this.everything();
    return all ? [this.write(all)] : [];
  }
}
