import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { requireOutPath } from "../../src/cli/out-path.js";
import { tempFolder } from "../support/cli.js";

function attempt(out: string, input: string) {
  const root = tempFolder();
  for (const folder of ["tables", "days"]) mkdirSync(join(root, folder));
  for (const name of [
    "day.json",
    "a.cd",
    "a.cf",
    "tables/trucks.csv",
    "tables/plan.json",
    "days/monday.json",
  ]) {
    writeFileSync(join(root, name), "");
  }
  symlinkSync(join(root, "day.json"), join(root, "link.json"));
  return () => requireOutPath(join(root, out), [".json", ".csv", ".cf"], [join(root, input)]);
}

test.each([
  ["plan.pdf", "day.json", /End the name with .json or .csv or .cf/],
  ["tables", "day.json", /is a folder/],
  ["nowhere/plan.json", "day.json", /folder that does not exist/],
  ["day.json/plan.json", "day.json", /folder that does not exist/],
  ["day.json", "day.json", /overwrite an input/],
  ["link.json", "day.json", /overwrite an input/],
  ["a.cf", "a.cd", /overwrite an input/],
  ["tables/trucks.csv", "tables", /overwrite an input/],
  ["days/monday.json", "days", /overwrite an input/],
])("--out %s is refused for the input %s", (out, input, message) => {
  expect(attempt(out, input)).toThrow(message);
});

test.each([
  ["PLAN.JSON", "day.json"],
  ["day.json", "a.cf"],
  ["tables/plan.json", "tables"],
])("--out %s is allowed for the input %s", (out, input) => {
  expect(attempt(out, input)).not.toThrow();
});
