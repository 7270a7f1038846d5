// Who stands where: for each door and moment, the truck that is there or, failing that, comes next.
import { arrayOf, unset } from "../memory";
import { doors, first, last, moments, trucks } from "./day";

/** Before each row, so that a vector can start ahead of moment 0. */
const MARGIN = 8;
let grid = unset<i16>();
let stride = 0;

/** Empties every door. The truck numbered `trucks` stands for none, and arrives after the last moment. */
export function clearBerths(): void {
  stride = MARGIN + moments + 1;
  if (changetype<usize>(grid) === 0) grid = arrayOf<i16>(doors * stride);
  for (let k = 0; k < doors; k++) {
    for (let cell = 0; cell < stride; cell++) grid[k * stride + cell] = i16(cell < MARGIN ? -1 : trucks);
  }
}

export function nextAt(door: i32, moment: i32): i32 {
  return grid[door * stride + MARGIN + moment];
}

export function after(door: i32, truck: i32): i32 {
  return nextAt(door, last[truck] + 1);
}

/** Rewrites the run of `before` that ends at `moment`, eight cells at a time. */
function repaint(door: i32, moment: i32, before: i32, now: i32): void {
  let cells = changetype<usize>(grid) + usize(door * stride + MARGIN + moment - 7) * 2;
  while (true) {
    const held = v128.load(cells);
    const matches = i16x8.eq(held, i16x8.splat(i16(before)));
    v128.store(cells, v128.bitselect(i16x8.splat(i16(now)), held, matches));
    if (i16x8.extract_lane_s(matches, 0) === 0) return;
    cells -= 16;
  }
}

export function occupy(door: i32, truck: i32): void {
  repaint(door, last[truck], after(door, truck), truck);
}

export function vacate(door: i32, truck: i32): void {
  repaint(door, last[truck], truck, after(door, truck));
}

/** Whether `truck` could stand at `door` once `leaver` has gone from it. */
export function isFree(door: i32, truck: i32, leaver: i32): bool {
  const next = nextAt(door, first[truck]);
  return first[next === leaver ? after(door, leaver) : next] > last[truck];
}
