import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bench } from "../../../src/api/bench.js";
import { readInstance } from "../../../src/api/read-instance.js";
import { InputError } from "../../../src/domain/errors.js";
import { openDay } from "../../../src/domain/parse-instance.js";
import { planFromDoors } from "../../../src/solver/check-plan.js";
import { benchDays } from "../../../src/studies/bench/bench.js";
import { runCli, tempFolder } from "../../support/cli.js";

// One door for three trucks: docking truck 0, 1 or 2 costs 50, 40 or 30.
const day = openDay({
  doors: [{ id: "D" }],
  trucks: [10, 20, 30].map((turnAwayPenalty, id) => ({ id, arrival: 0, departure: 1, turnAwayPenalty })),
  travelTime: [[0]],
});
const days = new Map([["day", day]]);
const docking = (...trucks: number[]) =>
  planFromDoors(
    day,
    Int32Array.from(day.trucks, (_, i) => (trucks.includes(i) ? 0 : -1)),
    {},
  ).plan;

/** `auto` finds the optimum; any other method docks the truck that has its seed's number. */
const scripted =
  (status: string) =>
  async (_, { method, seed, onProgress }) => {
    const plan = method === "auto" ? { ...docking(2), status } : docking(seed);
    for (const [elapsed, cost] of [
      [1, 60],
      [2 + seed, plan.cost.total],
      [9, plan.cost.total],
    ]) {
      onProgress({ elapsed, cost, lowerBound: elapsed, docked: 1, palletsMoved: 0 });
    }
    return plan;
  };
const tabu = { methods: ["tabu"], seeds: [0, 1] };

describe("benchDays", () => {
  it("measures from a proven optimum, and times the last gain in cost", async () => {
    const { results, summary, runs } = await benchDays(days, tabu, scripted("optimal"), 3);
    expect(runs.map(({ seed, value }) => [seed, value])).toEqual([
      [0, 50],
      [1, 40],
    ]);
    expect(results).toEqual([
      {
        instance: "day",
        method: "tabu",
        runs: 2,
        proofs: 0,
        best: 40,
        mean: 45,
        reference: 30,
        referenceKind: "proven",
        bestGapPercent: 33.33,
        meanGapPercent: 50,
        meanSecondsToBest: 2.5,
      },
    ]);
    expect(summary).toMatchObject([{ hits: 0, meanGapPercent: 50 }]);
  });

  it.each([
    [{}, 30, "best-found", 0],
    [{ day: 25 }, 25, "given", 0],
    [{ day: 45 }, 40, "best-found", 1],
  ])("with the optima %o measures from %d, marked %s", async (optima, reference, referenceKind, doubts) => {
    const { results, warnings } = await benchDays(days, { ...tabu, optima }, scripted("feasible"));
    expect(results).toMatchObject([{ reference, referenceKind }]);
    expect(warnings).toHaveLength(doubts);
  });

  it("takes no plan on trust", async () => {
    await expect(benchDays(days, tabu, async () => docking(1, 2))).rejects.toThrow("fails the checker");
    const flattering = async () => ({ ...docking(0), cost: docking(2).cost });
    await expect(benchDays(days, tabu, flattering)).rejects.toThrow("Its true value is 50");
  });

  it("goes on past a method that refuses an instance", async () => {
    const solve = async (_, { method }) => {
      if (method === "milp") throw new InputError({ message: "Too large.", fix: "Use auto." });
      return docking(2);
    };
    const { results, warnings } = await benchDays(days, { methods: ["milp", "auto"] }, solve);
    expect(results.map(({ method, runs }) => [method, runs])).toEqual([["auto", 3]]);
    expect(warnings).toEqual(['milp has no result on "day": Too large. Use auto.']);
    await expect(benchDays(days, { methods: ["milp"] }, solve)).rejects.toThrow(InputError);
  });

  it("leaves out the run that a stop cuts short", async () => {
    const stop = new AbortController();
    const { runs } = await benchDays(
      days,
      { methods: ["auto"], signal: stop.signal },
      async (_, { seed }) => {
        if (seed === 2) stop.abort();
        return docking(2);
      },
    );
    expect(runs.map(({ seed }) => seed)).toEqual([1]);
  });
});

describe("bench", () => {
  it("ranks by pallets under that objective", async () => {
    const note = await readInstance("examples/note-4x2.json");
    const options = { objective: "pallets", methods: ["gvns"], iterations: 20, optima: { note: 8 } };
    const { results, warnings } = await bench({ note }, options);
    expect(results).toMatchObject([{ instance: "note", best: 10, reference: 10 }]);
    expect(warnings).toEqual([expect.stringContaining('The optimum given for "note" is 8')]);
    await expect(bench(note)).rejects.toThrow("a single instance");
  });
});

describe("dockplan bench", () => {
  it("takes a folder and a file of optima, and writes a table and CSV", async () => {
    const cwd = tempFolder();
    mkdirSync(join(cwd, "set"));
    for (const name of ["=b10", "=b9"]) cpSync("examples/note-9x6.json", join(cwd, "set", `${name}.json`));
    writeFileSync(join(cwd, "set/optima.csv"), "instance;corrected;original\r\n=b9;1000000;\r\n");
    const flags = "--methods tabu,bvns --seeds 2 --iterations 300 --optima set/optima.csv --out results.csv";
    const { code, stdout } = await runCli(["bench", "set", ...flags.split(" ")], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /=b9 +tabu +1000000 g +1366810 .* 36\.68 %[\s\S]*=b10 +bvns +1366810 +1366810 +\S+ +0\.00 %/,
    );
    const lines = readFileSync(join(cwd, "results.csv"), "utf8").trimEnd().split("\n");
    expect(lines).toHaveLength(5);
    expect(lines[1]).toMatch(/^"'=b9",tabu,2,0,1366810,[\d.]+,1000000,given,36\.68,/);
  });

  it.each([
    [["--method", "tabu,gvsn"], '--methods: "gvsn" is not allowed. Did you mean "gvns"?'],
    [["--seeds", "0"], "--seeds: 0 is too small"],
    [["--optima", "package.json"], 'There is no column "corrected" or "optimum"'],
  ])("refuses %j", async (flags, message) => {
    const { code, stderr } = await runCli(["bench", "examples/note-4x2.json", ...flags]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
