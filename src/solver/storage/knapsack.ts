import type { Spans } from "../problem.js";
import { loadsOf } from "../spans.js";

/** A knapsack over time: which of some shipments to store, when they do not all fit. */
export interface Knapsack extends Spans {
  /** For each item, its shipment; for each moment, the floor's moment. */
  readonly shipments: Int32Array;
  readonly floorMoments: Int32Array;
  readonly room: Float64Array;
  readonly pallets: Float64Array;
  readonly worth: Float64Array;
}

/**
 * Splits the choice into knapsacks that share no shipment, each with only its overfull moments.
 * Shipments without a positive `worth` are left out, and so are those that fit whatever else moves.
 */
export function knapsacksOf(
  floor: Spans,
  room: Float64Array,
  pallets: Float64Array,
  worth: Float64Array,
): Knapsack[] {
  const loads = loadsOf(floor, (s) => (worth[s] > 0 ? pallets[s] : 0));
  const overfull: number[] = [];
  const before = new Int32Array(floor.moments + 1);
  for (let moment = 0; moment < floor.moments; moment++) {
    if (loads[moment] > room[moment]) overfull.push(moment);
    before[moment + 1] = overfull.length;
  }
  if (overfull.length === 0) return [];
  const firstOf = (s: number) => before[floor.first[s]];
  const lastOf = (s: number) => before[floor.last[s] + 1] - 1;

  const groups: { start: number; end: number; members: number[] }[] = [];
  const contested = Array.from(worth.keys()).filter((s) => worth[s] > 0 && firstOf(s) <= lastOf(s));
  for (const s of contested.sort((a, b) => firstOf(a) - firstOf(b))) {
    if (firstOf(s) > (groups.at(-1)?.end ?? -1)) groups.push({ start: firstOf(s), end: 0, members: [] });
    const group = groups[groups.length - 1];
    group.end = Math.max(group.end, lastOf(s));
    group.members.push(s);
  }
  return groups.map(({ start, end, members }) => {
    const floorMoments = Int32Array.from(overfull.slice(start, end + 1));
    return {
      moments: floorMoments.length,
      first: Int32Array.from(members, (s) => firstOf(s) - start),
      last: Int32Array.from(members, (s) => lastOf(s) - start),
      shipments: Int32Array.from(members),
      floorMoments,
      room: Float64Array.from(floorMoments, (moment) => room[moment]),
      pallets: Float64Array.from(members, (s) => pallets[s]),
      worth: Float64Array.from(members, (s) => worth[s]),
    };
  });
}

export function fitsIn({ first, last }: Spans, room: Float64Array, item: number, pallets: number): boolean {
  for (let moment = first[item]; moment <= last[item]; moment++) if (room[moment] < pallets) return false;
  return true;
}

export function takeRoom({ first, last }: Spans, room: Float64Array, item: number, pallets: number): void {
  for (let moment = first[item]; moment <= last[item]; moment++) room[moment] -= pallets;
}
