import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance } from "../../src/api/read-instance.js";
import { openDay } from "../../src/domain/parse-instance.js";
import { instanceFiles } from "../../src/formats/write.js";
import { needBenchmark } from "../support/needs.js";
import { errorOf, instanceOf, read } from "./support.js";

const DOCK =
  "//nb docks\r\n2\r\n//capacité\n50\r\n0 1 \r\n2 0 \r\n0.0 1.5\n1.0 0.0\r\n//ID\r\nquai é\r\nquai 0\r\n";
const FREIGHT =
  "//n\n3\n17:26 18:17\n17:14 18:17\n09:15 20:20\ncamion 2\ncamion 1\ncamion 2\n//x\n2 0 48 11.0\n1 1 5 8.0\n";
const pair = (dock = DOCK, freight = FREIGHT) => ({ "a.cf": freight, "a.cd": Buffer.from(dock, "latin1") });

test("reads the pair by position, in Latin-1, with mixed line ends and a repeated name", async () => {
  expect(await instanceOf(pair(), {})).toEqual({
    version: 1,
    capacity: 50,
    travelTime: [
      [0, 1],
      [2, 0],
    ],
    travelCost: [
      [0, 1.5],
      [1, 0],
    ],
    doors: [{ id: "quai é" }, { id: "quai 0" }],
    trucks: [
      { id: "camion 2", arrival: "17:26", departure: "18:17" },
      { id: "camion 1", arrival: "17:14", departure: "18:17" },
      { id: "camion 2 (2)", arrival: "09:15", departure: "20:20" },
    ],
    shipments: [
      { from: "camion 2 (2)", to: "camion 2", pallets: 48, penalty: 11 },
      { from: "camion 1", to: "camion 1", pallets: 5, penalty: 8 },
    ],
    warnings: [expect.stringContaining("camion 2 (2)")],
  });
});

test("lists each fault with its file and line", async () => {
  const both = await errorOf(pair(DOCK.replace("2 0", "2"), FREIGHT.replace("2 0 48", "3 0 48")), {});
  expect(both).toMatch(/a.cd: line 6: "2" is not a row of travel times.*\na.cf: line 10: .* from 0 to 2/);
  expect(await errorOf(pair(DOCK, FREIGHT.replace("17:26", "18:17")), {})).toMatch(
    /a.cf: line 3: .*not after/,
  );
  expect(await errorOf(pair(DOCK, FREIGHT.slice(0, 30)), {})).toMatch(/a.cf: .*cut off/);
  expect(await errorOf(pair("1000000\n"), {})).toMatch(/limit of 1,000/);
  expect(await errorOf({ "a.cf": FREIGHT }, {})).toMatch(/twin "a.cd" is missing/);
});

async function writtenAndRead(instance: object) {
  const { files, warnings } = await instanceFiles(openDay(instance), "b.cf");
  const { day } = await read(Object.fromEntries(files.map(({ name, data }) => [name, data])), {});
  return { day, warnings };
}

test("a written pair reads back, past midnight and with decimal times too", async () => {
  const { warnings: _, ...instance } = await instanceOf(pair(), {});
  expect(await writtenAndRead(instance)).toEqual({ day: openDay(instance), warnings: [] });

  const one = (arrival: unknown, departure: unknown) => ({
    doors: [{ id: "D" }],
    trucks: [{ id: "//", arrival, departure }],
  });
  const night = await writtenAndRead(one("2027-03-16T23:00", "2027-03-17T01:30"));
  expect(night.day.trucks).toMatchObject([{ arrival: 23 * 60, departure: 25.5 * 60 }]);
  const decimal = await writtenAndRead(one(15.42, 16.41));
  expect(decimal.day.trucks).toMatchObject([{ arrival: 15.42, departure: 16.41 }]);
  expect(decimal.warnings.join()).toMatch(/plain numbers/);
});

test("says which rules the pair cannot hold", async () => {
  const instance = await instanceOf(pair(), { changeover: 5, handling: "per-pallet" });
  expect((await writtenAndRead(instance)).warnings.join()).toMatch(
    /cannot hold handling per pallet, the changeover/,
  );
});

const benchmark = needBenchmark();

test.skipIf(!benchmark)("every published instance has the size that its name gives", async () => {
  const names = readdirSync(benchmark as string).filter((name) => name.endsWith(".cd"));
  expect(names).not.toHaveLength(0);
  for (const name of names) {
    const { trucks, doors } = await readInstance(join(benchmark as string, name));
    expect(name).toMatch(`data_${trucks.length}_${doors.length}_`);
  }
});
