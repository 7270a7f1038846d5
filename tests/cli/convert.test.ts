import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, tempFolder } from "../support/cli.js";

const DAY = "tests/fixtures/sheets/day";
const costOf = async (...args: string[]) => JSON.parse((await runCli([...args, "--json"])).stdout).cost.total;

test("a folder, its workbook and its JSON have one optimum, and a plan written for one holds for another", async () => {
  const [xlsx, json, plan] = ["day.xlsx", "day.json", "plan.csv"].map((name) => join(tempFolder(), name));
  await runCli(["convert", DAY, "--out", xlsx]);
  await runCli(["convert", "-", "--out", json], { input: readFileSync(xlsx) });
  expect(await costOf("solve", DAY, "--out", plan)).toBe(9890.1);
  expect(await costOf("solve", json)).toBe(9890.1);
  expect(await costOf("check", xlsx, "--plan", plan)).toBe(9890.1);
});

test("writes both twins, and says what they cannot hold", async () => {
  const folder = tempFolder();
  const { code, stderr } = await runCli(["convert", DAY, "--out", join(folder, "day.cf")]);
  expect([code, readdirSync(folder)]).toEqual([0, ["day.cd", "day.cf"]]);
  expect(stderr).toMatch(/cannot hold .*closures/);
});

test("a bad value names its flag", async () => {
  const { code, stderr } = await runCli([
    "convert",
    DAY,
    "--date-order",
    "ymd",
    "--out",
    join(tempFolder(), "a.json"),
  ]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/--date-order: "ymd"/);
});
