import { AXIS_HEIGHT, drawAxis } from "../drawing/axis.js";
import { type Content, type Element, el } from "../drawing/element.js";
import { type Frame, legibleWidth } from "../drawing/frame.js";
import { drawDoorNames, drawLanes, namesWidth } from "../drawing/lanes.js";
import { rowsIn, type Scene } from "../drawing/scene.js";
import { drawStorage, STORAGE_HEIGHT, storageCaption } from "../drawing/storage.js";
import type { Emphasis } from "../drawing/truck.js";

const ROW_HEIGHT = 22;
// So many rows fit a sheet of paper. Each block of them has its own axis.
const ROWS_A_BLOCK = 36;
const WIDEST_CHART = 12_000;

interface Band {
  readonly top: number;
  readonly height: number;
  readonly name: Content;
  readonly content: Content;
}

const bandName = (name: string, caption: string, top: number): Content => [
  el("text", { class: "lane-name", x: 12, y: top + 12 }, name),
  el("text", { class: "caption", x: 12, y: top + 27 }, caption),
];

function bandsOf(scene: Scene, whole: Frame, names: number, emphasis: Emphasis): Band[] {
  const slices = (rows: number) =>
    Array.from({ length: Math.ceil(rows / ROWS_A_BLOCK) }, (_, n) => ({
      ...whole,
      top: n * ROWS_A_BLOCK * ROW_HEIGHT,
      bottom: Math.min((n + 1) * ROWS_A_BLOCK, rows) * ROW_HEIGHT,
    }));
  const { lanes, away, day } = scene;
  const doors = slices(rowsIn(lanes)).map((frame) => ({
    top: frame.top,
    height: frame.bottom - frame.top,
    name: drawDoorNames(scene, frame, names),
    content: drawLanes(scene, lanes, frame, emphasis),
  }));
  const turnedAway = slices(away.trucks.length > 0 ? Math.max(away.rows, 2) : 0).map((frame) => ({
    top: frame.top,
    height: frame.bottom - frame.top,
    name: bandName("Turned away", String(away.trucks.length), frame.top),
    content: drawLanes(scene, [away], frame, emphasis),
  }));
  const storage = {
    top: 0,
    height: STORAGE_HEIGHT,
    name: bandName("Storage", storageCaption(scene), 0),
    content: drawStorage(scene, whole),
  };
  return [...doors, ...turnedAway, ...(day.shipments.length > 0 ? [storage] : [])];
}

function inBlocks(bands: readonly Band[]): Band[][] {
  const blocks: Band[][] = [];
  let room = 0;
  for (const band of bands) {
    if (band.height > room) {
      blocks.push([]);
      room = ROWS_A_BLOCK * ROW_HEIGHT + STORAGE_HEIGHT;
    }
    blocks[blocks.length - 1].push(band);
    room -= band.height;
  }
  return blocks;
}

/** The whole timeline as inline SVG. It is wider than `room` only if the names would not fit otherwise. */
export function drawChart(scene: Scene, room: number, title: string, emphasis: Emphasis = {}): Element {
  const names = namesWidth(scene);
  const width = Math.round(Math.max(room - names, Math.min(legibleWidth(scene), WIDEST_CHART)));
  const whole = { span: scene.span, width, rowHeight: ROW_HEIGHT, left: 0, right: width, top: 0, bottom: 0 };
  const blocks = inBlocks(bandsOf(scene, whole, names, emphasis)).map((bands) => {
    let y = AXIS_HEIGHT;
    const drawn = bands.map(({ top, height, name, content }) => {
      y += height;
      return el(
        "g",
        { transform: `translate(0 ${y - height - top})` },
        name,
        el("g", { transform: `translate(${names})` }, content),
        el("path", { class: "edge", d: `M${names} ${top}v${height}M0 ${top}h${names + width}` }),
      );
    });
    const size = {
      viewBox: `0 0 ${names + width} ${y}`,
      style: `min-width: ${Math.round(0.85 * (names + width))}px`,
    };
    const axis = el("g", { transform: `translate(${names})` }, drawAxis(scene.day.clock, whole));
    return el("svg", { ...size, role: "img", "aria-label": title }, axis, drawn);
  });
  // It may scroll sideways, so the keyboard must be able to reach it.
  return el("div", { class: "chart", tabindex: 0, role: "group", "aria-label": title }, blocks);
}
