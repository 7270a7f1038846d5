import { type Day, positionsById } from "../../domain/day.js";
import { count } from "../../domain/text.js";
import type { Explanation, Missed, TurnedAway } from "../../planning/explanation.js";
import { amount, stayLabel } from "../drawing/labels.js";
import { entry } from "./headline.js";
import { type Screen, section } from "./screen.js";
import { type Column, table } from "./table.js";
import { brokenRules } from "./verdict.js";

const WHY: Column = { title: "Why", wrap: true };

export function turnedAwayTable(screen: Screen, day: Day, trucks: readonly TurnedAway[]): string[] {
  if (trucks.length === 0) return [];
  const truckAt = positionsById(day.trucks);
  const rows = trucks.map(({ truck, message }) => [
    truck,
    stayLabel(day, truckAt.get(truck) as number),
    message,
  ]);
  return table(screen, [{ title: "Truck" }, { title: "Stay" }, WHY], rows);
}

export function missedTable(screen: Screen, shipments: readonly Missed[]): string[] {
  if (shipments.length === 0) return [];
  const rows = shipments.map(({ from, to, pallets, message }) => [from, to, amount(pallets), message]);
  return table(screen, [{ title: "From" }, { title: "To" }, { title: "Pallets", align: "right" }, WHY], rows);
}

export function explanationText(screen: Screen, day: Day, explanation: Explanation): string[] {
  const { doorsNeeded, shortages, trucks, shipments, violations } = explanation;
  const changeover = day.changeover > 0 ? ", changeover included" : "";
  const needed = `${doorsNeeded} needed to take every truck${changeover}; the day has ${day.doors.length}`;
  const lost = `${count(trucks.length, "truck")} turned away, ${count(shipments.length, "shipment")} missed`;
  return [
    ...entry(screen, "Plan", lost, "bold"),
    ...entry(screen, "Doors", needed),
    ...shortages.flatMap(({ message }) => entry(screen, "", message, "yellow")),
    ...brokenRules(screen, violations),
    ...section(screen, "Turned away", turnedAwayTable(screen, day, trucks)),
    ...section(screen, "Missed shipments", missedTable(screen, shipments)),
  ];
}
