import { AXIS_HEIGHT } from "../../src/report/drawing/axis.js";
import { rowsIn, type Scene } from "../../src/report/drawing/scene.js";
import { STORAGE_HEIGHT } from "../../src/report/drawing/storage.js";

const [MOUSE_ROW, FINGER_ROW, TALLEST_ROW, TALLEST_AWAY_ROW] = [21, 34, 60, 34];
// Roughly what the bars above and the lanes beneath take of the window.
const SURROUNDINGS = 420;
const BORDERS = 4;

/** Shares out the timeline's height. Rows go by the window, so that they hold still when a banner comes or goes. */
export function heightsOf({ lanes }: Scene, room: number) {
  const least = matchMedia("(pointer: coarse)").matches ? FINGER_ROW : MOUSE_ROW;
  const rowHeight = Math.max(
    least,
    Math.min(TALLEST_ROW, Math.floor((innerHeight - SURROUNDINGS) / lanes.length)),
  );
  const awayRowHeight = Math.min(rowHeight, TALLEST_AWAY_ROW);
  const height = rowsIn(lanes) * rowHeight;
  const spare = room - AXIS_HEIGHT - height - STORAGE_HEIGHT - BORDERS;
  return { rowHeight, height, awayRowHeight, awayHeight: Math.max(spare, room / 8, 2 * awayRowHeight) };
}
