import fc from "fast-check";
import { expect, it } from "vitest";
import { generate } from "../../../src/index.js";
import { loadHighs } from "../../../src/node/highs.js";
import { byTags } from "../../../src/solver/bound/door-groups.js";
import { floorsOf } from "../../../src/solver/bound/floors.js";
import { quickBound } from "../../../src/solver/bound/quick-bound.js";
import { relax } from "../../../src/solver/bound/relax.js";
import { relaxSelection, solveSelection } from "../../../src/solver/bound/select.js";
import { selectionProgram } from "../../../src/solver/bound/selection-program.js";
import { runHighs } from "../../../src/solver/milp/highs.js";
import { toMoney } from "../../../src/solver/to-plan.js";
import { bruteForce } from "../../support/brute-force.js";
import { smallInstances } from "../../support/random-day.js";
import { benchOf, problemOf } from "../support.js";

const highs = await loadHighs();

it.each(["corrected", "original"])("no bound exceeds the optimum of the %s model", async (model) => {
  let tight = 0;
  const property = fc.asyncProperty(smallInstances, async (instance) => {
    const problem = problemOf(instance, model);
    if (!problem) return;
    const bench = { ...(await benchOf(problem)), highs: async () => highs };
    const bounds = [quickBound(problem)];
    const note = ({ bound = 0 }) => bounds.push(bound);
    await relaxSelection(bench, { steps: 300, seconds: { wanted: Infinity, most: Infinity } }, note);
    await solveSelection(bench, { seconds: Infinity, asFlow: instance.trucks.length % 2 === 0 }, note);
    const [bound, optimum] = [
      toMoney(problem, Math.max(...bounds)),
      bruteForce(instance, { model, objective: "cost" }).cost,
    ];
    expect(bound).toBeLessThanOrEqual(optimum);
    if (bound > 0 && bound === optimum) tight++;
  });
  await fc.assert(property, { seed: 3, numRuns: 150, endOnFailure: true });
  expect(tight).toBeGreaterThan(10);
});

it.each([undefined, 150])("the relaxation nears HiGHS's optimum from below, with capacity %s", (capacity) => {
  const problem = problemOf({ ...generate({ trucks: 120, doors: 12, seed: 5 }), capacity });
  const { program } = selectionProgram(problem, floorsOf(problem), byTags(problem));
  const { objective } = runHighs(highs, program, { relax: true });
  const bounds = [];
  for (const round of relax(program)) if (round && bounds.push(round.bound) === 16) break;
  expect(Math.max(...bounds)).toBeLessThanOrEqual(objective * (1 + 1e-9));
  expect(bounds.at(-1)).toBeGreaterThan(objective * 0.999);
});
