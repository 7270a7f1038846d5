import type { Spans } from "./problem.js";

/** How many of the sorted `values` are below `limit`. */
function countBelow(values: readonly number[], limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reduces periods to the peaks of their summed `size`, keeping only peaks above `floor`. */
export function spansOf(starts: Float64Array, ends: Float64Array, size?: Float64Array, floor = 0): Spans {
  const rises = new Map<number, number>();
  const falls = new Map<number, number>();
  for (let i = 0; i < starts.length; i++) {
    if (ends[i] <= starts[i]) continue;
    rises.set(starts[i], (rises.get(starts[i]) ?? 0) + (size?.[i] ?? 1));
    falls.set(ends[i], (falls.get(ends[i]) ?? 0) + (size?.[i] ?? 1));
  }
  const peaks: number[] = [];
  let load = 0;
  let lastRise: number | undefined;
  for (const time of Float64Array.from(new Set([...rises.keys(), ...falls.keys()])).sort()) {
    if (falls.has(time)) {
      if (lastRise !== undefined && load > floor) peaks.push(lastRise);
      lastRise = undefined;
    }
    if (rises.has(time)) lastRise = time;
    load += (rises.get(time) ?? 0) - (falls.get(time) ?? 0);
  }
  return {
    moments: peaks.length,
    first: Int32Array.from(starts, (start) => countBelow(peaks, start)),
    last: Int32Array.from(ends, (end) => countBelow(peaks, end) - 1),
  };
}

/** The sum, at each moment, of `size` over the periods that cover it. */
export function loadsOf({ moments, first, last }: Spans, size: (period: number) => number): Float64Array {
  const loads = new Float64Array(moments + 1);
  for (let i = 0; i < first.length; i++) {
    if (last[i] < first[i]) continue;
    const amount = size(i);
    loads[first[i]] += amount;
    loads[last[i] + 1] -= amount;
  }
  for (let moment = 1; moment < moments; moment++) loads[moment] += loads[moment - 1];
  return loads.subarray(0, moments);
}
