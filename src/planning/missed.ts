import { type Day, NO_DOOR, type Shipment } from "../domain/day.js";
import { count, quote } from "../domain/text.js";
import { formatTime } from "../domain/time.js";
import type { Missed } from "./explanation.js";
import { floorOf, type Hindrance, hindranceOf, type Outcome } from "./freight.js";
import { duration, inWords } from "./wording.js";

function describe(day: Day, { doors }: Outcome, { from, to }: Shipment, hindrance?: Hindrance): string {
  const [sender, receiver] = [day.trucks[from], day.trucks[to]];
  const at = (time: number) => inWords(formatTime(day.clock, time));
  switch (hindrance?.reason) {
    case "truck-turned-away": {
      const away = [...new Set([from, to])].filter((i) => doors[i] === NO_DOOR);
      return `${away.map((i) => quote(day.trucks[i].id)).join(" and ")} ${away.length > 1 ? "have" : "has"} no door.`;
    }
    case "too-late": {
      const lack = hindrance.shortBy > 0 ? `${duration(day, hindrance.shortBy)} short` : "No time to spare";
      const travel = day.travelTime[doors[from]][doors[to]];
      const trip = travel > 0 ? ` and needs ${duration(day, travel)} to cross` : "";
      return `${lack}: it comes at ${at(sender.arrival)}${trip}, but ${quote(receiver.id)} leaves at ${at(receiver.departure)}.`;
    }
    case "not-worth-moving":
      return `Moving it costs ${hindrance.handling}, and leaving it costs ${hindrance.penalty}.`;
    case "storage-full":
      return `No room at ${at(hindrance.time)}: the floor holds ${hindrance.load} of ${count(day.capacity, "pallet")}.`;
    default:
      return "It could move, but the plan leaves it.";
  }
}

/** Gives a function that says why a shipment stays. */
export function whyMissed(day: Day, outcome: Outcome): (shipment: Shipment) => Missed {
  const floor = floorOf(day, outcome);
  return (shipment) => {
    const ends = [shipment.from, shipment.to].map((i) => ({ ...day.trucks[i], door: outcome.doors[i] }));
    const hindrance = hindranceOf(day, outcome.objective, floor, shipment, ends);
    return {
      from: ends[0].id,
      to: ends[1].id,
      pallets: shipment.pallets,
      ...(hindrance ?? { reason: "overlooked" }),
      ...(hindrance?.reason === "storage-full" && { time: formatTime(day.clock, hindrance.time) }),
      message: describe(day, outcome, shipment, hindrance),
    };
  };
}
