import type { Cell } from "../../sheets/sheet.js";
import { bareNumber, readStamp, type TimeStyle } from "./moments.js";

/** One mistyped 0675 should be reported, not turn a column of clock times into numbers. */
const SHARE_OF_CLOCKS = 0.8;
const LATEST_HOUR = 30;

/** What the bare numbers among the times of a day most likely are, and one of them if that is open to doubt. */
export function findTimeStyle(times: readonly Cell[]): { style: TimeStyle; doubtful?: Cell } {
  const cells = times.filter(
    (cell) => bareNumber(cell) !== undefined && !readStamp(cell) && !/^20\d{6,12}$/.test(String(cell)),
  );
  const values = cells.map((cell) => bareNumber(cell) as number);
  const texts = cells.map(String);
  const isDigits = (text: string) => /^\d{1,6}$/.test(text);
  if (texts.every(isDigits) && (cells.length === 0 || texts.some((text) => /^0\d{3}/.test(text))))
    return { style: "clock" };
  if (values.every((value) => value >= 0 && value < 2) && values.some((value) => value % 1 !== 0)) {
    return { style: "days", doubtful: texts.some((text) => text.length > 6) ? undefined : cells[0] };
  }

  const doubtful = cells.find((_, i) => values[i] % 1 !== 0) ?? cells[0];
  if (values.every((value) => value >= 0 && value <= LATEST_HOUR)) {
    // 6.30 and 6.45 are on a clock, but 6.5 and 6.25 are decimal hours.
    const hundredths = values.map((value) => Number(((value % 1) * 100).toFixed(6)));
    const dotted =
      hundredths.every((it) => Number.isInteger(it) && it < 60) && hundredths.some((it) => it % 25 !== 0);
    return { style: dotted ? "dotted" : "hours", doubtful };
  }
  const clocks = texts.filter((text) =>
    /^(([01]?\d|2[0-4])?[0-5]\d|\d|([01]?\d|2[0-3])[0-5]\d[0-5]\d)$/.test(text),
  );
  if (cells.length < times.length) return { style: "dotted", doubtful };
  const onTheDial = clocks.length >= SHARE_OF_CLOCKS * cells.length && values.some((value) => value >= 100);
  return { style: onTheDial ? "clock" : "numbers", doubtful };
}
