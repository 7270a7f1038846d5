import type { Period } from "../../domain/timetable.js";
import type { Lane, Scene } from "./scene.js";

/** The size at which a scene is drawn, and the part of it that is in view, in pixels. */
export interface Frame {
  readonly span: Period;
  readonly width: number;
  readonly rowHeight: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const LEGIBLE_BAR = 50;
// Browsers place nothing reliably on a wider drawing.
export const WIDEST = 1_000_000;

export function xOf({ span, width }: Frame, time: number): number {
  return Math.round((10 * width * (time - span.from)) / (span.to - span.from)) / 10;
}

export function periodInView(frame: Frame, from: number, to: number): boolean {
  return xOf(frame, to) >= frame.left && xOf(frame, from) <= frame.right;
}

export function rowsInView({ rowHeight, top, bottom }: Frame, firstRow: number, rows = 1): boolean {
  return (firstRow + rows) * rowHeight > top && firstRow * rowHeight < bottom;
}

export function lanesInView(frame: Frame, lanes: readonly Lane[]): Lane[] {
  return lanes.filter((lane) => rowsInView(frame, lane.firstRow, lane.rows));
}

/** The width at which a typical stay has room for its truck's name. */
export function legibleWidth({ day, span }: Scene): number {
  const stays = day.trucks.map((truck) => truck.departure - truck.arrival).sort((a, b) => a - b);
  const typical = stays[stays.length >> 1] ?? Infinity;
  return Math.min(WIDEST, (LEGIBLE_BAR * (span.to - span.from)) / typical);
}
