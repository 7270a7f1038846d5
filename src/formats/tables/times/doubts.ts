// Stays that can be read as they are written, but may be meant another way.
import { quote } from "../../../domain/text.js";
import { MINUTES_A_DAY } from "../../../domain/time.js";
import type { Row } from "../../sheets/sheet.js";
import { listRows, type Table } from "../table.js";
import { type DurationUnit, MINUTES_IN, readSpelledDuration } from "../values/durations.js";
import { bareNumber } from "../values/moments.js";
import type { Span } from "./span.js";

/** An end beside a duration may close a window for arriving, or be the departure from somewhere else. */
export function doubtEnds(table: Table, stays: ReadonlyMap<Row, Span>, unit: DurationUnit): void {
  const differing = [...stays].filter(([row, { from, to }]) => {
    const cell = table.cell(row, "duration");
    const length = readSpelledDuration(cell) ?? (bareNumber(cell) ?? Number.NaN) * MINUTES_IN[unit];
    const gap = typeof to === "number" ? 0 : Math.abs(to.minutes - from.minutes - length) % MINUTES_A_DAY;
    return gap > 1 && gap < MINUTES_A_DAY - 1;
  });
  if (differing.length === 0) return;
  const [end, duration] = [table.header("departure"), table.header("duration")].map(quote);
  table.context.warnings.push(
    `In ${table.label}, stays run to ${end}, though ${duration} differs in ${listRows(differing.map(([row]) => row.number))}. To go by the duration, give --column departure=`,
  );
}

/** A night shift is often listed under the date on which it begins, and then the small hours are a day off. */
export function doubtNightDate(table: Table, stays: readonly Span[]): void {
  const isOvernight = ({ from, to }: Span) =>
    typeof to === "number" ? from.minutes + to > MINUTES_A_DAY : !to.date && to.minutes < from.minutes;
  const hours = stays.map(({ from }) => from.minutes / 60);
  const isNight = hours.some((hour) => hour < 6) && hours.every((hour) => hour < 9 || hour >= 15);
  if (new Set(table.cells("date")).size !== 1 || !isNight || !stays.some(isOvernight)) return;
  table.context.warnings.push(
    `In ${table.label}, the small hours are planned before the evening, as all rows have one date. For one night shift, give --column date=`,
  );
}
