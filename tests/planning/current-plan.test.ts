import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { trucksAt } from "./support.js";

function solveWith(currentDoors: (string | undefined)[]) {
  const trucks = trucksAt({ A: "08:00-09:00", B: "08:30-09:30", C: "09:00-10:00" });
  const instance = {
    doors: [0, 100, 500].map((x, k) => ({ id: `D${k + 1}`, x })),
    trucks: trucks.map((truck, i) => ({ ...truck, currentDoor: currentDoors[i] })),
    shipments: [{ from: "A", to: "B", pallets: 2, penalty: 10 }],
    turnAwayPenalty: 100,
  };
  return solve(instance, { threads: 1 });
}

test("the saving is the current doors' cost less the plan's", async () => {
  const { cost, current } = await solveWith(["D1", "D3", "D1"]);
  expect(cost.total).toBe(1);
  expect(current).toEqual({ cost: 5, docked: 3, palletsMoved: 2, violations: 0, withdrawn: [], saving: 4 });
});

test("current doors that clash are costed with the fewest trucks withdrawn", async () => {
  const { current } = await solveWith(["D1", "D1", "D1"]);
  expect(current).toEqual({
    cost: 120,
    docked: 2,
    palletsMoved: 0,
    violations: 2,
    withdrawn: ["B"],
    saving: 119,
  });
});

test("without current doors there is no comparison", async () => {
  expect(await solveWith([])).not.toHaveProperty("current");
});
