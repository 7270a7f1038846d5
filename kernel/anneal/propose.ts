import { AWAY, doors, first, fits, home, last, linkAt, linkStart, near } from "./day";
import { delta, door, move } from "./draft";
import { eject, swapChain, turnAway } from "./moves";
import { below } from "./random";

/** How far an ejected truck looks for a door, unless it made room for one that had none. */
const REACH = 32;

/** A door near `k`, `k` itself included. Each doubling of the distance is about as likely as the last. */
function doorNear(k: i32, least: i32): i32 {
  const span = min(doors - least, 2 << below(32 - clz(doors >> 1)));
  return near[k * doors + least + below(span)];
}

/** Where the truck might do better: beside its own door or a partner's, or back at its earlier one. */
function target(truck: i32): i32 {
  const here = door[truck];
  if (home[truck] !== AWAY && home[truck] !== here && below(4) === 0) return home[truck];
  if (here === AWAY && below(2) === 0) return below(doors);
  const links = linkStart[truck + 1] - linkStart[truck];
  if (links > 0 && below(2) === 0) {
    const there = door[linkAt(linkStart[truck] + below(links)).partner];
    if (there !== AWAY) return doorNear(there, 0);
  }
  if (here === AWAY) return below(doors);
  return doors > 1 ? doorNear(here, 1) : here;
}

/** Drafts one random move of `truck`; false if it breaks a door rule. `other` is any truck that may move. */
export function propose(truck: i32, other: i32, bar: f64): bool {
  const kind = below(128);
  if (kind === 0) return turnAway(truck);
  const here = door[truck];
  const k = target(truck);
  if (k === here || !fits[truck * doors + k]) return false;
  move(truck, k);
  if (delta > bar) return true;
  if (here === AWAY) return eject(truck, k, kind < 16 ? doors : min(doors, REACH));
  if (kind < 24) return eject(truck, k, min(doors, REACH));
  if (kind < 28)
    return swapChain(here, k, min(first[truck], first[other]), max(last[truck], last[other]), bar);
  return swapChain(here, k, first[truck], last[truck], bar);
}
