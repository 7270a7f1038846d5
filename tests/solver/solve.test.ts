import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../../src/api/check.js";
import { solve } from "../../src/api/solve.js";
import { UnsatisfiableError } from "../../src/domain/errors.js";
import { bruteForce } from "../support/brute-force.js";
import { smallInstances } from "../support/random-day.js";

describe.each(["corrected", "original"] as const)("the %s model", (model) => {
  it.each(["cost", "pallets"] as const)(
    "agrees with brute force under the objective %s",
    async (objective) => {
      const agrees = fc.asyncProperty(smallInstances, async (instance) => {
        const best = bruteForce(instance, { model, objective });
        const solving = solve(instance, { model, objective, timeLimit: 60 });
        if (!best) {
          await expect(solving).rejects.toThrow(UnsatisfiableError);
          return;
        }
        const plan = await solving;
        expect(plan.status).toBe("optimal");
        expect(check(instance, plan).valid).toBe(true);
        if (objective === "cost") expect([plan.cost.total, plan.lowerBound]).toEqual([best.cost, best.cost]);
        else
          expect(plan.totals).toMatchObject({ palletsMoved: best.palletsMoved, travelTime: best.travelTime });
      });
      await fc.assert(agrees, { seed: 1, numRuns: 300, endOnFailure: true });
    },
  );
});
