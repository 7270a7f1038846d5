import { AXIS_HEIGHT } from "../../src/report/drawing/axis.js";
import { rowsIn, type Scene } from "../../src/report/drawing/scene.js";
import { STORAGE_HEIGHT } from "../../src/report/drawing/storage.js";

const [MOUSE_ROW, FINGER_ROW, TALLEST_ROW, TALLEST_AWAY_ROW] = [21, 34, 60, 34];
// Roughly what the bars above and the lanes beneath take of the window.
const SURROUNDINGS = 420;
const BORDERS = 4;
const TALLEST_STORAGE = 150;
// Its name and count take this much.
const LOWEST_AWAY_LANE = 40;

/** Shares out the timeline's height. Rows go by the window, so that they hold still when a banner comes or goes. */
export function heightsOf({ lanes, away }: Scene, room: number) {
  const least = matchMedia("(pointer: coarse)").matches ? FINGER_ROW : MOUSE_ROW;
  const rowHeight = Math.max(
    least,
    Math.min(TALLEST_ROW, Math.floor((innerHeight - SURROUNDINGS) / lanes.length)),
  );
  const awayRowHeight = Math.min(rowHeight, TALLEST_AWAY_ROW);
  const height = rowsIn(lanes) * rowHeight;
  const spare = room - AXIS_HEIGHT - height - STORAGE_HEIGHT - BORDERS;
  // Half a row shows that there is more to scroll to.
  const awayRows = Math.max(Math.ceil(room / 8 / awayRowHeight), 2);
  const awayHeight = Math.max(spare, awayRowHeight * (away.rows > awayRows ? awayRows - 0.5 : awayRows));
  const unused = spare - Math.max(away.rows * awayRowHeight, LOWEST_AWAY_LANE);
  const storageHeight = Math.min(STORAGE_HEIGHT + Math.max(unused, 0), TALLEST_STORAGE);
  return { rowHeight, height, awayRowHeight, awayHeight, storageHeight };
}
