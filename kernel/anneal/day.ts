// The day as the host lays it out: see src/solver/search/annealer.ts, and `Problem` for the fields.
import { unset } from "../memory";

export const AWAY = -1;

/** A shipment as one of its two trucks sees it. Costs are counted from its penalty, so staying is 0. */
@unmanaged
class Link {
  partner: i32;
  /** Where this direction's matrix starts in `trip` and `travel`. */
  side: i32;
  weight: f64;
  /** The price of its storage, less its penalty. */
  base: f64;
  /** Infinity if it is in time between any doors. */
  window: f64;
  /** The most that it can cost: 0, or infinity if (5) forces it. */
  ceiling: f64;
}

export let trucks = 0;
export let moments = 0;
export let first = unset<i32>();
export let last = unset<i32>();
export let fits = unset<u8>();
export let pinned = unset<i32>();
export let home = unset<i32>();
export let awayCost = unset<f64>();
export let changeCost: f64 = 0;

export function setTrucks(
  truckCount: i32,
  momentCount: i32,
  firsts: StaticArray<i32>,
  lasts: StaticArray<i32>,
  fitting: StaticArray<u8>,
  pins: StaticArray<i32>,
  homes: StaticArray<i32>,
  awayCosts: StaticArray<f64>,
  costOfChange: f64,
): void {
  trucks = truckCount;
  moments = momentCount;
  first = firsts;
  last = lasts;
  fits = fitting;
  pinned = pins;
  home = homes;
  awayCost = awayCosts;
  changeCost = costOfChange;
}

export let doors = 0;
/** Two matrices each, a row for the truck's own door: freight going out, then freight coming in. */
export let trip = unset<f64>();
export let travel = unset<f64>();
/** For each door, every door from the nearest on, itself first. */
export let near = unset<u16>();
export let phantoms = false;

export function setDoors(
  doorCount: i32,
  trips: StaticArray<f64>,
  travels: StaticArray<f64>,
  nearest: StaticArray<u16>,
  withPhantoms: bool,
): void {
  doors = doorCount;
  trip = trips;
  travel = travels;
  near = nearest;
  phantoms = withPhantoms;
}

export let linkStart = unset<i32>();
let links: usize = 0;

export function setLinks(starts: StaticArray<i32>, address: usize): void {
  linkStart = starts;
  links = address;
}

export function linkAt(index: i32): Link {
  return changetype<Link>(links + usize(index) * offsetof<Link>());
}

/** The forced shipments that need storage: sender, receiver, first and last moment of each, and its pallets. */
export let storedCount = 0;
export let stored = unset<i32>();
export let storedPallets = unset<f64>();
/** One entry more than the floor has moments. */
export let floorChanges = unset<f64>();
export let floorMoments = 0;
export let capacity: f64 = 0;

export function setFloor(
  count: i32,
  rows: StaticArray<i32>,
  pallets: StaticArray<f64>,
  momentCount: i32,
  changes: StaticArray<f64>,
  limit: f64,
): void {
  storedCount = count;
  stored = rows;
  storedPallets = pallets;
  floorMoments = momentCount;
  floorChanges = changes;
  capacity = limit;
}
