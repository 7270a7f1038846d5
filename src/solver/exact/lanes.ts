import type { Network } from "./network.js";

/** The kernel's types of lane, narrowest first, each with the cost from which it saturates or rounds. */
const LANES = [
  { Numbers: Uint8Array, top: 2 ** 8 - 1 },
  { Numbers: Uint16Array, top: 2 ** 16 - 1 },
  { Numbers: Float32Array, top: Infinity },
  { Numbers: Float64Array, top: Infinity },
] as const;

const VECTOR_BYTES = 16;
/** Bytes are tried up to here: what matters is the slack at a node, which is far below the cut-off. */
const BYTE_LANE_HOPE = 2000;

/** The narrowest lane that is sure to hold every cost below `cutoff`, as a place in `LANES`. */
export function safeLane(cutoff: number): number {
  return [2 ** 8 - 1, 2 ** 16 - 1, 2 ** 24, Infinity].findIndex((limit) => cutoff <= limit);
}

/** The lane to try first. The kernel says so if it turns out too narrow. */
export function hopefulLane(cutoff: number): number {
  return cutoff <= BYTE_LANE_HOPE ? 0 : safeLane(cutoff);
}

/** A network as the kernel reads it. */
export interface Tables {
  /** Tells a thread whether it has these tables loaded already. */
  readonly id: number;
  readonly trucks: number;
  readonly values: number;
  readonly own: Float64Array;
  /** For each truck and value; then each block of lower trucks, each value of theirs, each truck in the block. */
  readonly pairs: Uint8Array | Uint16Array | Float32Array | Float64Array;
}

let made = 0;

export function tablesOf({ trucks, values, own, pairs }: Network, lane: number): Tables {
  const { Numbers, top } = LANES[lane];
  const width = VECTOR_BYTES / Numbers.BYTES_PER_ELEMENT;
  const tableSize = Math.ceil(trucks.length / width) * values * width;
  const packed = new Numbers(trucks.length * values * tableSize);
  for (const { high, low, costs } of pairs) {
    const start = high * values * tableSize + Math.floor(low / width) * values * width + (low % width);
    for (let k = 0; k < values; k++) {
      for (let l = 0; l < values; l++) {
        packed[start + k * tableSize + l * width] = Math.min(costs[k * values + l], top);
      }
    }
  }
  const flat = new Float64Array(trucks.length * values);
  for (const [place, costs] of own.entries()) flat.set(costs, place * values);
  return { id: made++, trucks: trucks.length, values, own: flat, pairs: packed };
}
