import { sum } from "../arithmetic.js";
import type { Problem } from "../problem.js";
import { solutionOf } from "../solution.js";
import { EFFORT, rentsAt, roomBeside, savingsAt } from "../storage/choose.js";
import { knapsacksOf } from "../storage/knapsack.js";
import { Overflow } from "../storage/overflow.js";
import { settle } from "../storage/settle.js";
import { cheapestDoors, type DollListener } from "./dolls.js";
import { narrowed, networkOf, type Rents } from "./network.js";
import type { Prover } from "./prover.js";

/** What has been decided of a shipment: nothing, that it stays, or that room is set aside for it. */
const [OPEN, STAYS, RESERVED] = [0, 1, 2];

/** Prices are rounded down to this, so that every sum stays exact; to whole numbers where totals are vast. */
const priceStep = ({ penalty }: Problem) => (sum(penalty) < 2 ** 40 ? 1 / 64 : 1);

/**
 * Lagrangian relaxation of (7) and (17), at the prices that suit `doors`. Any prices give a true bound.
 * Also gives the shipments that the relaxation would move only in part.
 */
export function rentsFor(
  problem: Problem,
  doors: Int32Array,
  fates = new Uint8Array(problem.shipments),
): Rents & { split: number[] } {
  const { storage, pallets } = problem;
  if (!storage) return { rent: rentsAt(problem), credit: 0, split: [] };
  const room = roomBeside(
    problem,
    fates.map((fate) => Number(fate === RESERVED)),
  );
  const worth = savingsAt(problem, doors).map((saving, s) => (fates[s] === OPEN ? saving : 0));
  const prices = new Float64Array(storage.moments);
  const step = priceStep(problem);
  const split: number[] = [];
  for (const knapsack of knapsacksOf(storage, room, pallets, worth)) {
    const flow = new Overflow(knapsack);
    flow.balance(EFFORT.passing);
    for (const [at, price] of flow.prices().entries()) {
      prices[knapsack.floorMoments[at]] = step * Math.floor(price / step);
    }
    split.push(...knapsack.shipments.filter((s, item) => flow.dropped[item] % pallets[s] > 0));
  }
  const rent = rentsAt(problem, prices).map((amount, s) => [amount, Infinity, 0][fates[s]]);
  return { rent, credit: sum(prices.map((price, moment) => price * room[moment])), split };
}

/** The plan that the relaxation makes of these doors, which may overflow, and what it costs with its rents. */
function relaxedAt(problem: Problem, doors: Int32Array, { rent, credit }: Rents) {
  const savings = savingsAt(problem, doors);
  const moved = problem.forced.map((must, s) => Number(must ? savings[s] > -Infinity : savings[s] > rent[s]));
  const solution = solutionOf(problem, doors, moved);
  const paid = rent.reduce((total, amount, s) => (moved[s] ? total + amount : total), 0);
  return { solution, savings, cost: solution.cost + paid - credit };
}

/**
 * Searches one selection to the end (or, without `docks`, all at once). The dolls know storage only by its price.
 * Where their cheapest doors then beat the best plan without being a plan, one shipment either stays or has its
 * room set aside, and both cases are searched. Where storage does not bind, the first search settles it.
 */
export async function exhaust(
  prover: Prover,
  whole: ReturnType<typeof networkOf>,
  docks: Uint8Array | undefined,
  listener: Omit<DollListener, "onDoors">,
): Promise<void> {
  const { run } = prover;
  const { problem } = run;
  const { storage, pallets } = problem;
  const onDoors = (doors: Int32Array) => run.take(settle(problem, doors, EFFORT.passing));
  const cheapest = (network: typeof whole, others?: typeof listener) =>
    cheapestDoors(prover, docks ? narrowed(network, docks) : network, { onDoors, ...others });
  const fates = new Uint8Array(problem.shipments);

  const branch = async (given: Int32Array): Promise<void> => {
    await prover.spend(100 * problem.shipments);
    if (
      !storage ||
      roomBeside(
        problem,
        fates.map((fate) => Number(fate === RESERVED)),
      ).some((left) => left < 0)
    )
      return;
    const rents = rentsFor(problem, given, fates);
    let doors = given;
    // While the doors at hand still undercut the best plan, no search could close this branch.
    if (relaxedAt(problem, doors, rents).cost > run.best.cost - 1 || rents.split.length === 0) {
      const found = await cheapest(networkOf(problem, rents));
      if (!found) return;
      doors = found.doors;
    }
    const { solution, savings, cost } = relaxedAt(problem, doors, rents);
    const room = roomBeside(problem, solution.moved);
    if (room.every((left) => left >= 0)) run.take({ solution });
    if (cost > run.best.cost - 1) return;

    // The shipment to decide is one that pays rent or crowds the floor, and is nearest to indifferent.
    const crowds = (s: number) =>
      room.subarray(storage.first[s], storage.last[s] + 1).some((left) => left < 0);
    const matters = (s: number) =>
      fates[s] === OPEN && (rents.rent[s] > 0 || (solution.moved[s] && crowds(s)));
    const doubt = (s: number) => Math.abs(savings[s] - rents.rent[s]) / pallets[s];
    const choice =
      rents.split.length > 0
        ? rents.split.reduce((a, b) => (pallets[b] > pallets[a] ? b : a))
        : Array.from(fates.keys())
            .filter(matters)
            .reduce((a, b) => (doubt(b) < doubt(a) ? b : a));
    for (const fate of [RESERVED, STAYS]) {
      fates[choice] = fate;
      await branch(doors);
    }
    fates[choice] = OPEN;
  };

  const found = await cheapest(whole, listener);
  if (found && found.cost <= run.best.cost - 1) await branch(found.doors);
}
