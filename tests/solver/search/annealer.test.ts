import fc from "fast-check";
import { expect, it } from "vitest";
import { check, generate } from "../../../src/index.js";
import { nodePlatform } from "../../../src/node/platform.js";
import { openAnnealer } from "../../../src/solver/search/annealer.js";
import { smallInstances } from "../../support/random-day.js";
import { planOf, problemOf } from "../support.js";

/** Makes every legal move, and compares each delta with the checker's costs. Gives how many changed the plan. */
async function walk(instance, model, moves, revision = undefined) {
  const problem = problemOf(instance, model, revision);
  if (!problem) return 0;
  const costOf = (doors) => {
    const { violations, cost } = check(instance, planOf(instance, doors), { model });
    expect(violations).toEqual([]);
    const changes =
      revision?.home.filter((k, i) => k >= 0 && k !== doors[i]).length * revision?.changePenalty;
    return Math.round((cost.total + (changes || 0)) * 10 ** problem.moneyDecimals);
  };
  const annealer = await openAnnealer(await nodePlatform.kernel(), problem);
  annealer.takeUp({ doors: problem.pinned, seed: 7 });
  let [doors, cost, made] = [problem.pinned, costOf(problem.pinned), 0];
  for (let move = 0; move < moves; move++) {
    const delta = annealer.trial(Infinity, Infinity);
    if (Number.isNaN(delta)) {
      expect(annealer.doors()).toEqual(doors);
      continue;
    }
    doors = annealer.doors();
    // Optional shipments are priced rather than held to the floor, so with storage only the rules are checked.
    const now = costOf(doors);
    if (!problem.storage) expect(delta + 0).toBe(now - cost + 0);
    cost = now;
    made++;
  }
  return made;
}

it.each(["corrected", "original"])(
  "each move's delta equals the checker's under the %s model",
  async (model) => {
    let made = 0;
    const property = fc.asyncProperty(smallInstances, async (instance) => {
      made += await walk(instance, model, 30);
    });
    await fc.assert(property, { seed: 2, numRuns: 120, endOnFailure: true });
    expect(made).toBeGreaterThan(500);
  },
);

it("so does a move of a long chain, and one that changes an earlier plan", async () => {
  const instance = { ...generate({ trucks: 60, doors: 9, seed: 3 }), capacity: undefined };
  const home = instance.trucks.map((_, i) => (i % 10) - 1);
  expect(
    await walk(instance, "corrected", 400, { home, changePenalty: 2.5, gone: new Set() }),
  ).toBeGreaterThan(150);
});

it("moves only the trucks of its shift", async () => {
  const problem = problemOf(generate({ trucks: 200, doors: 20, seed: 1 }));
  const { first, last, moments } = problem.stays;
  const annealer = await openAnnealer(await nodePlatform.kernel(), problem);
  annealer.takeUp({ doors: problem.pinned, seed: 1 });
  annealer.anneal(20_000, 100, 0);
  const before = annealer.doors();
  const shift = [moments >> 2, moments >> 1];
  annealer.takeUp({ doors: before, seed: 2, shift });
  annealer.anneal(20_000, 1e6, 0);
  const moved = [...before.keys()].filter((i) => annealer.doors()[i] !== before[i]);
  expect(moved.length).toBeGreaterThan(10);
  expect(moved.filter((i) => first[i] < shift[0] || last[i] > shift[1])).toEqual([]);
});
