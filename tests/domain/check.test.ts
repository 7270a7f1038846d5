import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/api/check.js";
import { judge } from "../../src/domain/check/judge.js";
import { MODELS } from "../../src/domain/options.js";
import { openDay } from "../../src/domain/parse-instance.js";
import { bruteForce } from "../support/brute-force.js";
import { smallInstances } from "../support/random-day.js";

/** Truck A, from 0 to 10, has 4 pallets for truck B, from 5 to 20. */
function day({ A = {}, B = {}, D1 = {}, ...settings }: Record<string, unknown> = {}) {
  return {
    version: 1 as const,
    doors: [{ id: "D1", ...(D1 as object) }, { id: "D2" }],
    trucks: [
      { id: "A", arrival: 0, departure: 10, ...(A as object) },
      { id: "B", arrival: 5, departure: 20, ...(B as object) },
    ],
    shipments: [{ from: "A", to: "B", pallets: 4, penalty: 10 }],
    travelTime: [
      [0, 1],
      [3, 0],
    ],
    ...settings,
  };
}

const plan = (A: string | null, B: string | null, moved = true) => ({
  assignments: [
    { truck: "A", door: A },
    { truck: "B", door: B },
  ],
  shipments: [{ from: "A", to: "B", moved }],
});
const APART = plan("D1", "D2");
const SHARING = plan("D1", "D1");

describe.each(MODELS)("the %s model", (model) => {
  const original = model === "original";
  const equation = (inOriginal: number, inCorrected: number) => (original ? inOriginal : inCorrected);
  const broken = (changes, given = APART) => check(day(changes), given, { model }).violations;

  test("a door holds one truck at a time, and is free the moment that it leaves", () => {
    expect(broken({}, SHARING)).toMatchObject([
      { rule: "overlap", trucks: ["A", "B"], door: "D1", time: 5, equation: equation(6, 15) },
    ]);
    expect(broken({ B: { arrival: 10 } }, SHARING)).toEqual([]);
  });

  test("the changeover is kept to the last decimal", () => {
    const arriving = (arrival) => broken({ A: { departure: 0.1 }, B: { arrival }, changeover: 0.2 }, SHARING);
    expect(arriving(0.3)).toEqual([]);
    expect(arriving(0.299999)).toMatchObject([{ rule: "changeover", trucks: ["A", "B"], door: "D1" }]);
  });

  test("a door has every tag that its truck needs", () => {
    const A = { needs: ["reefer", "ramp"] };
    expect(broken({ A, D1: { tags: ["ramp", "reefer"] } })).toEqual([]);
    expect(broken({ A, D1: { tags: ["ramp"] } })).toMatchObject([
      { rule: "missing-tag", trucks: ["A"], door: "D1", message: expect.stringMatching('"reefer", which') },
    ]);
  });

  test("a stay may touch a closure, but not overlap it", () => {
    const closed = (from, to) => broken({ D1: { closed: [{ from, to }] } });
    expect([...closed(-5, 0), ...closed(10, 15)]).toEqual([]);
    expect(closed(9, 15)).toMatchObject([{ rule: "door-closed", trucks: ["A"], door: "D1", time: 9 }]);
  });

  test("a pinned truck docks, and at its own door", () => {
    expect(broken({ A: { pinnedDoor: "D1" } })).toEqual([]);
    for (const given of [APART, plan(null, "D2", false)]) {
      expect(broken({ A: { pinnedDoor: "D2" } }, given)).toMatchObject([{ rule: "pinned-door", door: "D2" }]);
    }
  });

  test("a shipment needs both of its trucks", () => {
    const rule = "truck-turned-away";
    expect(broken({}, plan(null, "D2"))).toMatchObject([{ rule, equation: equation(3, 13) }]);
    expect(broken({}, plan("D1", null))).toMatchObject([{ rule, equation: equation(4, 14) }]);
  });

  test("a late shipment cannot move, and only the original admits zero slack", () => {
    const leaving = (departure) => broken({ A: { arrival: 15.41, departure: 17 }, B: { departure } });
    const late = [{ rule: "too-late", trucks: ["A", "B"], equation: equation(8, 18) }];
    expect(leaving(16.42)).toEqual([]);
    expect(leaving(16.41)).toMatchObject(original ? [] : late);
    expect(leaving(16.4)).toMatchObject(late);
  });

  test("only the original forces a shipment, and never one to the same truck", () => {
    expect(broken({}, plan("D1", "D2", false))).toMatchObject(
      original ? [{ rule: "forced-transfer", equation: 5 }] : [],
    );
    const shipments = [{ from: "A", to: "A", pallets: 1, penalty: 1, moved: false }];
    expect(broken({ shipments: shipments.map(({ moved, ...row }) => row) }, { ...APART, shipments })).toEqual(
      [],
    );
  });

  test("the floor may be full, but no fuller", () => {
    expect(broken({ capacity: 4 })).toEqual([]);
    expect(broken({ capacity: 3.9 })).toMatchObject([
      { rule: "storage-full", trucks: ["A", "B"], time: 0, equation: equation(7, 17) },
    ]);
  });

  test("names that the day lacks, and a truck with two doors", () => {
    const assignments = [
      ...plan("D1", "D9").assignments,
      { truck: "A", door: "D2" },
      { truck: "C", door: null },
    ];
    expect(broken({}, { assignments, shipments: [{ from: "B", to: "A", moved: true }] })).toMatchObject([
      { rule: "unknown-door", door: "D9" },
      { rule: "duplicate-truck", trucks: ["A"], equation: equation(2, 12) },
      { rule: "unknown-truck", trucks: ["C"] },
      { rule: "unknown-shipment", trucks: ["B", "A"] },
    ]);
  });

  test("costs: a trip, the original's phantom trip back, and penalties", () => {
    const cost = (changes, given = APART) => check(day(changes), given, { model }).cost;
    expect(cost({ travelCost: 0.1 }).total).toBe(original ? 0.4 : 0.1);
    expect(cost({ handling: "per-pallet" }).total).toBe(4);
    const alone = plan("D1", null, false);
    expect(cost({ turnAwayPenalty: 7 }, alone)).toEqual({ total: 47, handling: 0, penalty: 47 });
  });

  test("of all plans, the cheapest that it accepts is the brute force's", () => {
    const tiny = smallInstances.filter(
      ({ doors, trucks, shipments }) => (doors.length + 1) ** trucks.length * 2 ** shipments.length <= 2000,
    );
    for (const instance of fc.sample(tiny, { seed: 1, numRuns: 80 })) {
      const opened = openDay(instance);
      const choices = opened.doors.length + 1;
      let least = Infinity;
      for (let y = 0; y < choices ** opened.trucks.length; y++) {
        const doors = opened.trucks.map((_, i) => (Math.floor(y / choices ** i) % choices) - 1);
        for (let z = 0; z < 2 ** opened.shipments.length; z++) {
          const moved = opened.shipments.map((_, s) => (z >> s) % 2 === 1);
          const { valid, cost } = judge(opened, model, doors, moved);
          if (valid) least = Math.min(least, cost.total);
        }
      }
      expect(least, JSON.stringify(instance)).toBe(bruteForce(instance, { model })?.cost ?? Infinity);
    }
  });
});

test("a plan is judged under its own model, and without shipments the best set moves", () => {
  const { assignments } = APART;
  expect(check(day(), { assignments, model: "original" }).cost.total).toBe(4);
  expect(check(day(), { assignments }).totals).toMatchObject({ palletsMoved: 4, peakStorage: 4 });
  expect(check(day({ travelCost: 41 }), { assignments }).cost).toEqual({
    total: 40,
    handling: 0,
    penalty: 40,
  });
});

test("rows for one pair of trucks are told apart by their pallets", () => {
  const shipments = [4, 9].map((pallets) => ({ from: "A", to: "B", pallets, penalty: 10 }));
  const given = { ...APART, shipments: [{ from: "A", to: "B", pallets: 9, moved: true }] };
  expect(check(day({ shipments }), given).totals.palletsMoved).toBe(9);
});

test("a truck left out, or a wrong stated cost, is a warning", () => {
  expect(check(day(), { assignments: [{ truck: "A", door: "D1" }], cost: { total: 1 } })).toMatchObject({
    valid: true,
    warnings: [
      expect.stringMatching('leaves out 1 truck, such as "B"'),
      expect.stringMatching("comes to 40"),
    ],
  });
});

test("with clock times, messages give times as written and lengths in minutes", () => {
  const [A, B] = [
    { arrival: "06:00", departure: "07:00" },
    { arrival: "07:05", departure: "08:00" },
  ];
  expect(check(day({ A, B, changeover: 10 }), SHARING).violations[0].message).toBe(
    'Truck "B" arrives at door "D1" at 07:05, only 5 min after truck "A" leaves; the changeover is 10 min.',
  );
});
