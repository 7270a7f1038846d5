// The models from their definitions, over every y and every z. It shares no code with the solver or the checker.
import type { Instance } from "../../src/domain/instance.js";

const round = (value: number) => Math.round(value * 1e6) / 1e6;

function* doorChoices(instance, chosen: (number | null)[] = []): Generator<(number | null)[]> {
  const truck = instance.trucks[chosen.length];
  if (!truck) return yield chosen;
  const gap = instance.changeover ?? 0;
  if (!truck.pinnedDoor) yield* doorChoices(instance, [...chosen, null]);
  for (const [k, door] of instance.doors.entries()) {
    const clashes = instance.trucks.some(
      (other, j) =>
        chosen[j] === k &&
        round(other.departure + gap) > truck.arrival &&
        round(truck.departure + gap) > other.arrival,
    );
    const fits =
      (truck.pinnedDoor ?? door.id) === door.id &&
      (truck.needs ?? []).every((need) => door.tags?.includes(need)) &&
      (door.closed ?? []).every(({ from, to }) => truck.departure <= from || to <= truck.arrival);
    if (fits && !clashes) yield* doorChoices(instance, [...chosen, k]);
  }
}

function* outcomes(instance, doors: (number | null)[], original: boolean) {
  const { trucks, shipments = [], travelTime, travelCost = 1, capacity = Infinity } = instance;
  const perPallet = instance.handling === "per-pallet";
  const trip = (k, l) => travelTime[k][l] * (typeof travelCost === "number" ? travelCost : travelCost[k][l]);
  const rows = shipments.map((row) => {
    const [i, j] = [row.from, row.to].map((id) => trucks.findIndex((truck) => truck.id === id));
    const [k, l] = [doors[i], doors[j]];
    const docked = k !== null && l !== null;
    const slack = docked ? round(trucks[j].departure - trucks[i].arrival - travelTime[k][l]) : -1;
    return {
      ...row,
      i,
      j,
      k,
      l,
      may: original ? slack >= 0 : slack > 0,
      must: original && docked && i !== j,
    };
  });
  let fixed = 0;
  for (const [i, k] of doors.entries()) {
    if (k === null) fixed += trucks[i].turnAwayPenalty ?? instance.turnAwayPenalty ?? (rows.length ? 0 : 1);
    for (const [j, l] of doors.entries()) {
      const phantom = original && !perPallet && i !== j && !rows.some((row) => row.i === i && row.j === j);
      if (phantom && k !== null && l !== null) fixed += trip(k, l);
    }
  }
  const mask = (flag: string) => rows.reduce((bits, row, s) => (row[flag] ? bits | (1 << s) : bits), 0);
  const [may, must] = [mask("may"), mask("must")];
  for (let z = 0; z < 1 << rows.length; z++) {
    if (z & ~may || must & ~z) continue;
    const moved = rows.filter((_, s) => z & (1 << s));
    const total = (list, amount) => round(list.reduce((sum, row) => sum + amount(row), 0));
    const stored = (time) =>
      moved.filter(({ i, j }) => trucks[i].arrival <= time && time < trucks[j].departure);
    if (trucks.some(({ arrival }) => total(stored(arrival), (row) => row.pallets) > capacity)) continue;
    const handling = (row) => trip(row.k, row.l) * (perPallet ? row.pallets : 1);
    yield {
      cost: round(
        fixed + total(rows, (row) => (moved.includes(row) ? handling(row) : row.pallets * row.penalty)),
      ),
      palletsMoved: total(moved, (row) => row.pallets),
      travelTime: total(moved, (row) => travelTime[row.k][row.l]),
      doors,
    };
  }
}

/** The best plan of an instance with numeric times and a `travelTime`; undefined if its pins cannot be met. */
export function bruteForce(instance: Instance, { model = "corrected", objective = "cost" } = {}) {
  let best: { cost: number; palletsMoved: number; travelTime: number; doors: (number | null)[] } | undefined;
  for (const doors of doorChoices(instance)) {
    for (const plan of outcomes(instance, doors, model === "original")) {
      const lead =
        best &&
        (objective === "cost"
          ? best.cost - plan.cost
          : plan.palletsMoved - best.palletsMoved || best.travelTime - plan.travelTime);
      if (lead === undefined || lead > 0) best = plan;
    }
  }
  return best;
}
