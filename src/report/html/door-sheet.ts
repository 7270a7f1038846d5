import { NO_DOOR } from "../../domain/day.js";
import { type Content, type Element, el } from "../drawing/element.js";
import { amount, dayLabel, periodLabel, stayLabel } from "../drawing/labels.js";
import type { Lane, Scene } from "../drawing/scene.js";
import { table } from "../drawing/table.js";

/** The pallets that really come off and go on to each truck. */
function movedPallets({ day, moved }: Scene): { unload: Float64Array; load: Float64Array } {
  const [unload, load] = [new Float64Array(day.trucks.length), new Float64Array(day.trucks.length)];
  for (const [s, { from, to, pallets }] of day.shipments.entries()) {
    if (!moved[s]) continue;
    unload[from] += pallets;
    load[to] += pallets;
  }
  return { unload, load };
}

/** Each door's day in order, to be printed and hung at the dock. */
export function doorSheet(scene: Scene, title = "Door sheet"): Element {
  const { day, visits } = scene;
  const { unload, load } = movedPallets(scene);
  const freight = day.shipments.length > 0 ? ["Unload", "Load"] : [];
  const aside = (text: string) => el("span", { class: "muted" }, text);

  const truckRow = (i: number): Content[] => [
    stayLabel(day, i),
    [
      el("strong", {}, day.trucks[i].id),
      day.trucks[i].pinnedDoor !== NO_DOOR && aside(" pinned"),
      visits[i].formerDoor !== undefined && aside(" changed"),
    ],
    ...freight.map((_, side) => amount([unload, load][side][i]).replace(/^0$/, "–")),
  ];

  const card = ({ door, trucks }: Lane) => {
    const { id, tags, closed } = day.doors[door];
    const entries = [
      ...trucks.map((i) => ({ time: day.trucks[i].arrival, cells: truckRow(i) })),
      ...closed.map((closure) => ({
        time: closure.from,
        cells: [periodLabel(day.clock, closure), el("em", {}, "Closed"), ...freight.map(() => "")],
      })),
    ];
    const rows = entries.sort((a, b) => a.time - b.time).map((entry) => entry.cells);
    return el(
      "div",
      {},
      el("h3", {}, /^door\b/i.test(id) ? id : `Door ${id}`, tags.length > 0 && aside(` ${tags.join(", ")}`)),
      rows.length > 0 ? table(["Time", "Truck", ...freight], rows, freight) : aside("No trucks"),
    );
  };

  return el(
    "section",
    { class: "door-sheet" },
    el("h2", {}, title),
    el("p", { class: "muted" }, dayLabel(day)),
    el("div", { class: "doors" }, scene.lanes.map(card)),
  );
}
