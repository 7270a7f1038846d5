import { AWAY, capacity, floorChanges, floorMoments, stored, storedCount, storedPallets } from "./day";
import { door } from "./draft";

/** (7): whether the shipments that (5) forces fit on the floor. The others are priced instead. */
export function floorHolds(): bool {
  if (storedCount === 0) return true;
  for (let moment = 0; moment <= floorMoments; moment++) floorChanges[moment] = 0;
  for (let s = 0; s < storedCount; s++) {
    if (door[stored[4 * s]] === AWAY || door[stored[4 * s + 1]] === AWAY) continue;
    floorChanges[stored[4 * s + 2]] += storedPallets[s];
    floorChanges[stored[4 * s + 3] + 1] -= storedPallets[s];
  }
  let pallets: f64 = 0;
  for (let moment = 0; moment < floorMoments; moment++) {
    pallets += floorChanges[moment];
    if (pallets > capacity) return false;
  }
  return true;
}
