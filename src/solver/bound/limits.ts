import { sum } from "../arithmetic.js";
import type { Program } from "../milp/program.js";
import type { Spans } from "../problem.js";
import { loadsOf } from "../spans.js";

export const NO_COLUMN = -1;

/** Periods that share something scarce, each chosen by a column. */
interface Demand {
  readonly spans: Spans;
  readonly columns: Int32Array;
  size(period: number): number;
  limit(moment: number): number;
  /** On a vast day, only so many moments are kept as stay within this. That weakens the program, and no more. */
  readonly mostTerms: number;
}

/** The moments at which the demand could pass its limit, each with the periods present. */
function pinchesOf({
  spans,
  columns,
  size,
  limit,
  mostTerms,
}: Demand): [moment: number, periods: number[]][] {
  const loads = loadsOf(spans, (period) => (columns[period] === NO_COLUMN ? 0 : size(period)));
  const counts = loadsOf(spans, (period) => Number(columns[period] !== NO_COLUMN));
  const stride = Math.ceil(sum(counts.filter((_, moment) => loads[moment] > limit(moment))) / mostTerms);
  const present = Array.from(loads, (load, moment) =>
    load > limit(moment) && moment % stride === 0 ? ([] as number[]) : undefined,
  );
  const starts = new Uint8Array(spans.moments + 1);
  for (const [period, column] of columns.entries()) {
    if (column === NO_COLUMN) continue;
    starts[spans.first[period]] = 1;
    for (let moment = spans.first[period]; moment <= spans.last[period]; moment++)
      present[moment]?.push(period);
  }
  // With nothing new since the last moment, that one covers this one.
  const covered = (moment: number) =>
    present[moment - 1] && !starts[moment] && limit(moment) >= limit(moment - 1);
  return present.flatMap((periods, moment) =>
    periods && !covered(moment) ? [[moment, periods] as [number, number[]]] : [],
  );
}

/** A row for each such moment. Gives the rows by moment. */
export function addLimits(program: Program, demand: Demand): Map<number, number> {
  const { columns, size, limit } = demand;
  return new Map(
    pinchesOf(demand).map(([moment, periods]) => [
      moment,
      program.addRow({
        columns: periods.map((period) => columns[period]),
        factors: periods.map(size),
        upper: limit(moment),
      }),
    ]),
  );
}

/** The same limits as a flow: each moment's load is the last one's, plus what came, less what went. */
export function addFlow(program: Program, demand: Demand): void {
  const { columns, size, limit } = demand;
  let before = new Map<number, number>();
  let carried: number[] = [];
  for (const [moment, periods] of pinchesOf(demand)) {
    const now = new Map(periods.map((period) => [columns[period], size(period)]));
    const came = [...now].filter(([column]) => !before.has(column));
    const went = [...before].filter(([column]) => !now.has(column));
    const load = program.addColumn({ upper: limit(moment) });
    const terms = [
      [load, -1],
      ...carried.map((column) => [column, 1]),
      ...came,
      ...went.map(([column, amount]) => [column, -amount]),
    ];
    program.addRow({
      columns: terms.map(([column]) => column),
      factors: terms.map(([, factor]) => factor),
      lower: 0,
      upper: 0,
    });
    [before, carried] = [now, [load]];
  }
}
