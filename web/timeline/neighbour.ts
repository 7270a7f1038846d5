import type { Scene } from "../../src/report/drawing/scene.js";

/** The truck that an arrow key leads to: along its lane, or the nearest in time in the next lane that has any. */
export function neighbour(
  { day, lanes, away }: Scene,
  truck: number | undefined,
  key: string,
): number | undefined {
  const used = [...lanes, away].map((lane) => lane.trucks).filter((trucks) => trucks.length > 0);
  if (truck === undefined) return used[0]?.[0];
  const lane = used.findIndex((trucks) => trucks.includes(truck));
  const by = key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1;
  if (key === "ArrowLeft" || key === "ArrowRight") return used[lane][used[lane].indexOf(truck) + by];
  const distance = (i: number) => Math.abs(day.trucks[i].arrival - day.trucks[truck].arrival);
  return used[lane + by]?.reduce((best, i) => (distance(i) < distance(best) ? i : best));
}
