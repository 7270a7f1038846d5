import stringWidth from "string-width";
import { expect, test } from "vitest";
import { generate } from "../../../src/api/generate.js";
import { solve } from "../../../src/api/solve.js";
import { openDay } from "../../../src/domain/parse-instance.js";
import { planText } from "../../../src/report/terminal/plan.js";

async function show(instance, width: number) {
  const plan = await solve(instance, { method: "search", iterations: 2000, threads: 1 });
  return planText({ width, paint: (_style, text) => text }, openDay(instance), plan);
}

test("stays and closures are drawn to scale", async () => {
  const instance = {
    doors: [{ id: "D1", closed: [{ from: "09:00", to: "10:00" }] }],
    trucks: [
      { id: "東京", arrival: "08:00", departure: "09:00", turnAwayPenalty: 9 },
      { id: "B", arrival: "08:30", departure: "09:30" },
      { id: "A-LONG-NAME", arrival: "10:00", departure: "10:30" },
      { id: "C", arrival: "11:00", departure: "12:00" },
    ],
  };
  expect((await show(instance, 49)).join("\n")).toContain(
    [
      "        |08:00    |09:00    |10:00    |11:00",
      "D1      [東京    ]//////////[   ]     [C       ]",
      "no door      [B       ]",
      "",
      "Too short to name above:",
      "D1      A-LONG-NAME 10:00–10:30",
    ].join("\n"),
  );
});

test.each([
  [30, 5, 40],
  [30, 5, 120],
  [600, 12, 60],
])("%i trucks at %i doors fit %i columns", async (trucks, doors, width) => {
  const lines = await show(generate({ trucks, doors }), width);
  expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
});

test("a large day is summed up", async () => {
  const lines = await show(generate({ trucks: 600, doors: 60 }), 100);
  expect(lines.length).toBeLessThan(60);
  expect(lines.join("\n")).toMatch(/^docked .*█.*more.*Truck turned away +\d/ms);
});

test("a day without trucks is no trouble", async () => {
  expect((await show({ doors: [{ id: "D" }], trucks: [] }, 80)).join("\n")).toContain("0 of 0 docked");
});
