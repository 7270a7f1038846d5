import type { Problem } from "../problem.js";

/** Doors that the selection program does not tell apart. */
export type DoorGroups = readonly (readonly number[])[];

function groupBy(doors: number, keyOf: (k: number) => string | number): DoorGroups {
  const groups = new Map<string | number, number[]>();
  for (let k = 0; k < doors; k++) {
    const key = keyOf(k);
    if (!groups.get(key)?.push(k)) groups.set(key, [k]);
  }
  return [...groups.values()];
}

/** Doors with the same tags. Closures and pins are then only roughly kept. */
export function byTags({ doors, doorKind }: Problem): DoorGroups {
  return groupBy(doors, (k) => doorKind[k]);
}

/** Doors that fit the very same trucks. Any selection that suits these groups can be docked. */
export function byTrucks({ trucks, doors, fits }: Problem): DoorGroups {
  const column = new Uint8Array(trucks);
  return groupBy(doors, (k) => {
    for (let i = 0; i < trucks; i++) column[i] = fits[i * doors + k];
    return column.join("");
  });
}

/** For each moment, how many doors of the group fit some truck that is present. */
export function doorsInUse({ trucks, doors, fits, stays }: Problem, group: readonly number[]): Int32Array {
  const inUse = new Int32Array(stays.moments);
  const reach = new Int32Array(stays.moments);
  for (const k of group) {
    reach.fill(-1);
    for (let i = 0; i < trucks; i++) {
      if (fits[i * doors + k]) reach[stays.first[i]] = Math.max(reach[stays.first[i]], stays.last[i]);
    }
    for (let moment = 0, until = -1; moment < stays.moments; moment++) {
      until = Math.max(until, reach[moment]);
      if (moment <= until) inUse[moment]++;
    }
  }
  return inUse;
}
