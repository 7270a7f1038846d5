import type { Network } from "./network.js";

/** The kernel's types of lane, narrowest first, each with the highest cut-off that it serves. */
const LANES = [
  // Whole numbers saturate, which only weakens a bound. What one truck owes is far below the cut-off.
  { Numbers: Uint8Array, top: 2 ** 8 - 1, reach: 2 ** 11 },
  { Numbers: Uint16Array, top: 2 ** 16 - 1, reach: 2 ** 19 },
  { Numbers: Float32Array, top: Infinity, reach: 2 ** 24 },
  { Numbers: Float64Array, top: Infinity, reach: Infinity },
] as const;

const VECTOR_BYTES = 16;

/** A network as the kernel reads it. */
export interface Tables {
  /** Tells a thread whether it has these tables loaded already. */
  readonly id: number;
  readonly trucks: number;
  readonly values: number;
  readonly own: Float64Array;
  /** For each truck and value; then each block of lower trucks, each value of theirs, each truck in the block. */
  readonly pairs: Uint8Array | Uint16Array | Float32Array | Float64Array;
  /** Where `pairs` can saturate, what it stands for. */
  readonly exact: Float32Array;
  /** Trucks that need different values. */
  readonly crowds: readonly (readonly number[])[];
  /** The bits to drop from a cost for it to suit the narrowest lane. */
  readonly coarseness: number;
}

let made = 0;

/** The tables serve for any cut-off up to `cutoff`. */
export function tablesOf(
  { trucks, values, own, pairs }: Network,
  crowds: Tables["crowds"],
  cutoff: number,
): Tables {
  const { Numbers, top } = LANES[LANES.findIndex(({ reach }) => cutoff <= reach)];
  const width = VECTOR_BYTES / Numbers.BYTES_PER_ELEMENT;
  const tableSize = Math.ceil(trucks.length / width) * values * width;
  const packed = new Numbers(trucks.length * values * tableSize);
  const exact = new Float32Array(top < Infinity ? packed.length : 0);
  for (const { high, low, costs } of pairs) {
    const start = high * values * tableSize + Math.floor(low / width) * values * width + (low % width);
    for (let k = 0; k < values; k++) {
      for (let l = 0; l < values; l++) {
        const at = start + k * tableSize + l * width;
        packed[at] = Math.min(costs[k * values + l], top);
        if (top < Infinity) exact[at] = costs[k * values + l];
      }
    }
  }
  const flat = new Float64Array(trucks.length * values);
  for (const [place, costs] of own.entries()) flat.set(costs, place * values);
  const coarseness = Math.max(0, Math.ceil(Math.log2(cutoff / LANES[0].reach)));
  return { id: made++, trucks: trucks.length, values, own: flat, pairs: packed, exact, crowds, coarseness };
}
