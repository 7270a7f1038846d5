import { sum } from "../arithmetic.js";
import { AWAY, type Problem, truckCost } from "../problem.js";
import { floorsOf, wholeBound } from "./floors.js";

/** A bound in next to no time: as if every truck that fits a door had one, and storage had no limit. */
export function quickBound(problem: Problem): number {
  const { doors, fits, home, penalty } = problem;
  const { cheapest, crowding } = floorsOf(problem);
  const trucks = sum(
    Array.from(home, (k, i) => {
      const row = fits.subarray(i * doors, (i + 1) * doors);
      if (!row.includes(1)) return truckCost(problem, i, AWAY);
      return k === AWAY || row[k] ? 0 : problem.changeCost;
    }),
  );
  const leastOf = (handling: Float64Array) => sum(handling.map((cost, s) => Math.min(cost, penalty[s])));

  const crowded = cheapest.slice();
  for (const { extra } of crowding) for (const [s, amount] of extra) crowded[s] += amount;
  const gross = leastOf(crowded);
  const net = gross - sum(crowding.map(({ rebate }) => rebate));
  return trucks + Math.max(leastOf(cheapest), wholeBound(net, gross));
}
