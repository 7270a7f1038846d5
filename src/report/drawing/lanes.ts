import { NO_DOOR } from "../../domain/day.js";
import { drawGrid } from "./axis.js";
import { type Element, el } from "./element.js";
import { type Frame, lanesInView, periodInView, rowsInView, stayInView, xOf } from "./frame.js";
import { fitName, periodLabel, textWidth } from "./labels.js";
import { type Lane, rowsIn, type Scene } from "./scene.js";
import { boxOf, drawTruck, type Emphasis } from "./truck.js";

const [NARROWEST_NAMES, WIDEST_NAMES] = [104, 180];
const PADDING = 12;

/** The pattern that closures are filled with. A document needs it once. */
export const HATCHING = el(
  "svg",
  { class: "patterns", "aria-hidden": "true" },
  el(
    "pattern",
    { id: "hatching", width: 6, height: 6, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    el("path", { d: "M3 0v6" }),
  ),
);

function drawClosures({ day, span }: Scene, frame: Frame, { door, firstRow, rows }: Lane): Element[] {
  return (day.doors[door]?.closed ?? []).flatMap((closure) => {
    const [from, to] = [Math.max(closure.from, span.from), Math.min(closure.to, span.to)];
    if (from >= to || !periodInView(frame, from, to)) return [];
    const x = xOf(frame, from);
    const box = {
      x,
      y: firstRow * frame.rowHeight,
      width: xOf(frame, to) - x,
      height: rows * frame.rowHeight,
    };
    return el(
      "rect",
      { class: "closure", ...box },
      el("title", {}, `Closed ${periodLabel(day.clock, closure)}`),
    );
  });
}

/** An outline at the door that each truck had before a replan. */
function drawFormerPlaces(scene: Scene, frame: Frame): Element[] {
  return scene.visits.flatMap(({ formerDoor = NO_DOOR }, i) => {
    const row = scene.lanes[formerDoor]?.firstRow;
    if (row === undefined || !rowsInView(frame, row)) return [];
    return el("rect", { class: "former", ...boxOf(scene, frame, i, row) });
  });
}

/** What lies beneath the trucks, in either the doors' lanes or the lane of trucks turned away. */
export function drawGround(scene: Scene, lanes: readonly Lane[], frame: Frame): Element[] {
  const shown = lanesInView(frame, lanes);
  const rules = shown.map((lane) => `M0 ${(lane.firstRow + lane.rows) * frame.rowHeight}h${frame.width}`);
  const bottom = Math.min(frame.bottom, rowsIn(lanes) * frame.rowHeight);
  return [
    drawGrid(scene.day.clock, frame, Math.max(frame.top, 0), bottom),
    el("path", { key: "rules", class: "grid", d: rules.join("") }),
    el(
      "g",
      { key: "ground" },
      shown.map((lane) => drawClosures(scene, frame, lane)),
      lanes[0].door !== NO_DOOR && drawFormerPlaces(scene, frame),
    ),
  ];
}

/** Only the trucks in view are drawn. */
export function drawTrucks(
  scene: Scene,
  lanes: readonly Lane[],
  frame: Frame,
  emphasis: Emphasis,
): Element[] {
  const inView = (i: number) => rowsInView(frame, scene.visits[i].row) && stayInView(scene, frame, i);
  // The selected truck stays, since a touch ends when the element under the finger goes.
  const trucks = lanes.flatMap((lane) => lane.trucks.filter((i) => i === emphasis.selected || inView(i)));
  return trucks.map((i) => drawTruck(scene, frame, i, emphasis));
}

export function drawLanes(scene: Scene, lanes: readonly Lane[], frame: Frame, emphasis: Emphasis): Element[] {
  return [...drawGround(scene, lanes, frame), ...drawTrucks(scene, lanes, frame, emphasis)];
}

/** The width of the column of door names. */
export function namesWidth({ day }: Scene): number {
  const longest = Math.max(...day.doors.map(({ id, tags }) => textWidth([id, ...tags].join(", "))));
  return Math.round(Math.min(Math.max(longest + 2 * PADDING, NARROWEST_NAMES), WIDEST_NAMES));
}

export function drawDoorNames(scene: Scene, frame: Frame, width: number): Element[] {
  return lanesInView(frame, scene.lanes).map(({ door, firstRow, rows }) => {
    const { id, tags } = scene.day.doors[door];
    const [top, height] = [firstRow * frame.rowHeight, rows * frame.rowHeight];
    const y = top + height / 2;
    const name = fitName(id, width - 2 * PADDING);
    const offers = fitName(tags.join(", "), width - 2 * PADDING - textWidth(name));
    return el(
      "g",
      { key: door, class: "door", "data-door": id },
      el("title", {}, [`Door ${id}`, ...tags].join(", ")),
      el("rect", { y: top, width, height }),
      el("text", { x: PADDING, y }, name),
      offers && el("text", { class: "tags", x: width - PADDING / 2, y }, offers),
    );
  });
}
