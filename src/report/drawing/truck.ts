import { NO_DOOR } from "../../domain/day.js";
import { classes, type Element, el } from "./element.js";
import { type Frame, xOf } from "./frame.js";
import { amount, fitName, hourLabel, textWidth } from "./labels.js";
import type { Scene } from "./scene.js";

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Each has a shape or a sign of its own, so that colour is never the only signal. */
interface Look {
  readonly outbound?: boolean;
  readonly away?: boolean;
  readonly missesFreight?: boolean;
  readonly pinned?: boolean;
  readonly changed?: boolean;
  readonly broken?: boolean;
  /** The letters of the findings that name the truck. */
  readonly badge?: string;
}

/** What to point out, by positions in `trucks`. */
export interface Emphasis {
  readonly selected?: number;
  /** If set, every other truck fades. */
  readonly related?: ReadonlySet<number>;
  readonly broken?: ReadonlySet<number>;
  readonly badges?: ReadonlyMap<number, string>;
}

// From this height, a bar has room for a second line.
const TALL_BAR = 36;
const SIGN_WIDTH = 10;
const SIGNS = {
  broken: "m-1 -5h2.4l-.4 6.4h-1.6zm0 7.8h2.4v2.2h-2.4z",
  pinned: "m-2.5 -5h5v1.2l-.8 .5v2.3l1.8 1.5v1h-3v3.5h-1v-3.5h-3v-1l1.8 -1.5v-2.3l-.8 -.5z",
  changed: "m0 -5.5l3.5 4h-2.7v3h2.7l-3.5 4l-3.5 -4h2.7v-3h-2.7z",
};

export function boxOf({ day, visits }: Scene, frame: Frame, i: number, row = visits[i].row): Box {
  const x = xOf(frame, day.trucks[i].arrival);
  const gap = Math.round(frame.rowHeight / 9);
  return {
    x: x + 0.5,
    y: row * frame.rowHeight + gap + 0.5,
    width: Math.max(Math.round(xOf(frame, day.trucks[i].departure) - x) - 2, 2),
    height: frame.rowHeight - 2 * gap - 1,
  };
}

function drawBadge({ x, y, width, height }: Box, badge: string): Element {
  const size = textWidth(badge) + 7;
  const [left, middle] = [x + Math.max(width - size - 6, 0), y + height / 2];
  return el(
    "g",
    { class: "badge" },
    el("rect", { x: left, y: middle - 7, width: size, height: 14, rx: 7 }),
    el("text", { x: left + size / 2, y: middle }, badge),
  );
}

export function drawBar(box: Box, look: Look, name = "", details: readonly string[] = []): Element {
  const { x, y, width, height } = box;
  const nose = look.outbound ? Math.min(5, width / 2) : 0;
  const signs = (["broken", "pinned", "changed"] as const).filter((sign) => look[sign]);
  const indent = (height >= TALL_BAR ? 7 : 4) + SIGN_WIDTH * signs.length;
  const room = width - indent - 1 - nose / 2 - (look.badge ? textWidth(look.badge) + 14 : 0);
  const label = fitName(name, room);
  const states = (["outbound", "away", "changed", "broken"] as const).filter((state) => look[state]);
  const detail = height >= TALL_BAR && details.find((text) => textWidth(text) < room);
  const corner = Math.min(6, width);
  return el(
    "g",
    { class: classes("bar", ...states) },
    el("path", {
      class: "body",
      d: `M${x} ${y}h${width - nose}l${nose} ${height / 2}l${-nose} ${height / 2}H${x}z`,
    }),
    look.missesFreight && el("path", { class: "missed", d: `M${x} ${y}h${corner}L${x} ${y + corner}z` }),
    signs.map((sign, n) =>
      el("path", { class: "sign", d: `M${x + 8 + SIGN_WIDTH * n} ${y + height / 2}${SIGNS[sign]}` }),
    ),
    label && el("text", { class: "name", x: x + indent, y: y + height / 2 - (detail ? 7 : 0) }, label),
    detail && el("text", { class: "detail", x: x + indent, y: y + height / 2 + 8 }, detail),
    look.badge && drawBadge(box, look.badge),
  );
}

export function drawTruck(scene: Scene, frame: Frame, i: number, emphasis: Emphasis): Element {
  const { id, arrival, departure, pinnedDoor } = scene.day.trucks[i];
  const { door, palletsIn, palletsOut, missesFreight, formerDoor } = scene.visits[i];
  const look: Look = {
    outbound: palletsOut > palletsIn,
    away: door === NO_DOOR,
    missesFreight: missesFreight && door !== NO_DOOR,
    pinned: pinnedDoor !== NO_DOOR,
    changed: formerDoor !== undefined,
    broken: emphasis.broken?.has(i),
    badge: emphasis.badges?.get(i),
  };
  const hours = [arrival, departure].map((time) => hourLabel(scene.day.clock, time)).join("–");
  const pallets = palletsIn + palletsOut;
  const freight = pallets > 0 ? ` · ${amount(pallets)} ${pallets === 1 ? "pallet" : "pallets"}` : "";
  const standing = emphasis.related && (emphasis.related.has(i) || look.broken ? "related" : "faded");
  return el(
    "g",
    { key: i, class: classes("truck", emphasis.selected === i ? "selected" : standing), "data-truck": id },
    el("title", {}, `${id} · ${hours}${freight}`),
    drawBar(boxOf(scene, frame, i), look, id, [hours + freight, hours]),
  );
}
