import { drawGrid } from "./axis.js";
import { type Element, el } from "./element.js";
import { type Frame, xOf } from "./frame.js";
import { amount } from "./labels.js";
import type { Scene } from "./scene.js";

export const STORAGE_HEIGHT = 68;
const HEADROOM = 18;

const peakOf = ({ load }: Scene) => load.reduce((peak, step) => Math.max(peak, step.load), 0);

export function storageCaption(scene: Scene): string {
  return `peak ${amount(peakOf(scene))}`;
}

/** The pallets on the floor through the day, against the limit. */
export function drawStorage(scene: Scene, frame: Frame, height = STORAGE_HEIGHT): Element[] {
  const { capacity, clock } = scene.day;
  const limited = Number.isFinite(capacity);
  const most = Math.max(peakOf(scene), limited ? capacity : 0) || 1;
  const yOf = (load: number) => Math.round(10 * (height - ((height - HEADROOM) * load) / most)) / 10;
  const steps = scene.load.map(({ time, load }) => `H${xOf(frame, time)}V${yOf(load)}`);
  return [
    drawGrid(clock, frame, 0, height),
    el("path", { key: "load", class: "load", d: `M0 ${height}${steps.join("")}H${frame.width}` }),
    el(
      "g",
      { key: "limit", class: "limit" },
      limited && el("path", { d: `M0 ${yOf(capacity)}h${frame.width}` }),
      el(
        "text",
        { x: Math.max(frame.left, 0) + 8, y: (limited ? yOf(capacity) : HEADROOM) - 8 },
        limited ? `Limit ${amount(capacity)} pallets` : "No limit",
      ),
    ),
  ];
}
