import { describe, expect, test } from "vitest";
import { InputError } from "../../src/domain/errors.js";
import { openDay, requirePenalties } from "../../src/domain/parse-instance.js";

const truck = (id: string, more = {}) => ({ id, arrival: 0, departure: 10, ...more });
const shipment = (more = {}) => ({ from: "IN-1", to: "OUT-1", pallets: 2, penalty: 5, ...more });
const day = (more = {}) => ({
  doors: [{ id: "D1", tags: ["reefer"] }, { id: "D2" }],
  trucks: [truck("IN-1"), truck("OUT-1")],
  shipments: [shipment()],
  travelTime: [
    [0, 2],
    [3, 0],
  ],
  ...more,
});
const withTruck = (more: object) => day({ trucks: [truck("IN-1", more), truck("OUT-1")] });

function problemsOf(input: unknown): string[] {
  try {
    openDay(input, "day.json");
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.split("\n");
  }
}

describe("defaults", () => {
  test("a day with freight has unlimited storage, and turns trucks away for free", () => {
    const opened = openDay(day());
    expect(opened).toMatchObject({ capacity: Infinity, changeover: 0, perPallet: false, warnings: [] });
    expect(opened.travelCost.flat()).toEqual([1, 1, 1, 1]);
    expect(opened.trucks[0].turnAwayPenalty).toBe(0);
  });

  test("without freight a truck is worth 1, unless the day or the truck says otherwise", () => {
    const trucks = [truck("A"), truck("B", { turnAwayPenalty: 0 })];
    const penalties = (more = {}) =>
      openDay(day({ trucks, shipments: [], ...more })).trucks.map((one) => one.turnAwayPenalty);
    expect(penalties()).toEqual([1, 0]);
    expect(penalties({ turnAwayPenalty: 7 })).toEqual([7, 0]);
  });

  test("travel times come from Manhattan distances, or from a row of doors with a warning", () => {
    const doors = [
      { id: "D1", x: 0, y: 0 },
      { id: "D2", x: 30, y: 40 },
    ];
    expect(openDay(day({ doors, travelTime: undefined })).travelTime[0]).toEqual([0, 0.7]);
    expect(openDay(day({ doors, travelTime: undefined, speed: 60 })).travelTime[1]).toEqual([1.17, 0]);
    const inRow = openDay(day({ travelTime: undefined }));
    expect([inRow.travelTime[0], inRow.warnings]).toEqual([[0, 0.04], [expect.stringMatching("4 m apart")]]);
  });

  test("null is a field left out, and a number is an id", () => {
    const trucks = [{ id: 7, arrival: 0, departure: 1, pinnedDoor: null }];
    const { instance } = openDay(
      day({ trucks, shipments: [shipment({ from: 7, to: "7" })], capacity: null }),
    );
    expect(instance.trucks).toEqual([{ id: "7", arrival: 0, departure: 1 }]);
    expect(instance).not.toHaveProperty("capacity");
  });

  test("a tag that no door has is a warning, unless it looks like a slip", () => {
    expect(openDay(withTruck({ needs: ["crane"] })).warnings.join()).toMatch('No door has "crane"');
    const doors = [{ id: "D1", tags: ["zone-1"] }, { id: "D2" }];
    expect(problemsOf({ ...withTruck({ needs: ["zone-2"] }), doors })).toEqual([]);
  });

  test("only the objective pallets does without penalties", () => {
    const opened = openDay(day({ shipments: [shipment({ penalty: undefined })] }));
    expect(() => requirePenalties(opened, "pallets")).not.toThrow();
    expect(() => requirePenalties(opened, "cost")).toThrow(/shipments\[0\].penalty: .*no penalty/);
  });
});

test("numbers are rounded to six decimals, with one warning", () => {
  const opened = openDay({ ...withTruck({ arrival: 1 / 3 }), changeover: 0.1 + 0.2, capacity: 2.123456 });
  expect([opened.trucks[0].arrival, opened.changeover, opened.capacity]).toEqual([0.333333, 0.3, 2.123456]);
  expect(opened.warnings).toEqual([expect.stringMatching("Rounded 2 numbers to six decimals")]);
});

describe("bad input", () => {
  test.each([
    [[], /The instance is a list/],
    [day({ version: 2 }), /version: 2 is newer.*Upgrade/],
    [day({ capcity: 9 }), /capcity: Unknown key.*Did you mean "capacity"\?/],
    [withTruck({ pinedDoor: "D1" }), /trucks\[0\].pinedDoor: .*Did you mean "pinnedDoor"\?/],
    [withTruck({ departure: undefined }), /trucks\[0\].departure: This is missing/],
    [withTruck({ departure: 0 }), /trucks\[0\].departure: Truck "IN-1" has departure 0, which is not after/],
    [withTruck({ pinnedDoor: "d2" }), /trucks\[0\].pinnedDoor: Unknown door "d2". Did you mean "D2"\?/],
    [withTruck({ needs: ["refer"] }), /"IN-1" needs "refer", which no door has. Did you mean "reefer"\?/],
    [day({ doors: [{ id: "D1" }, { id: "D1" }] }), /doors\[1\].id: Duplicate door id "D1"/],
    [day({ doors: [], travelTime: undefined }), /doors: The list is empty/],
    [day({ doors: [{ id: "D1", x: 0 }, { id: "D2" }], travelTime: undefined }), /doors\[1\].x: .*has no x/],
    [day({ shipments: [shipment({ to: "OUT1" })] }), /shipments\[0\].to: Unknown truck.*"OUT-1"\?/],
    [day({ shipments: [shipment({ pallets: 0 })] }), /pallets: 0 is too small. Use more than 0/],
    [day({ shipments: [shipment({ pallets: "2" })] }), /pallets: "2" cannot stand here. Use a number/],
    [day({ travelTime: [[0, 2], [3]] }), /travelTime\[1\]: It has 1 number for 2 doors/],
    [day({ travelCost: [[0, 1]] }), /travelCost: It has 1 row for 2 doors/],
    [day({ travelCost: -1 }), /travelCost: -1 is too small/],
    [day({ capacity: Number.NaN }), /capacity: NaN cannot stand here/],
    [day({ handling: "per pallet" }), /Did you mean "per-pallet"\?/],
    [day({ shipments: [shipment({ penalty: 1e16 })] }), /The cost .*2\^53/],
    [withTruck({ departure: 1e10, arrival: 0.000001 }), /A span of time .*6 decimals.*2\^53/],
  ])("has one message with the file, the place and a fix: %#", (input, message) => {
    expect(problemsOf(input)).toEqual([expect.stringMatching(message)]);
    expect(problemsOf(input)[0]).toMatch(/^day.json: /);
  });

  test("every problem is listed at once", () => {
    const input = { ...withTruck({ departure: -1 }), shipments: [shipment({ to: "X" }), null], speed: 0 };
    const places = problemsOf(input).map((line) => line.split(": ")[1]);
    expect(places.sort()).toEqual(["shipments[0].to", "shipments[1]", "speed", "trucks[0].departure"]);
  });

  test.each([
    ["trucks", 20_000],
    ["doors", 1000],
    ["shipments", 500_000],
  ])("too many %s are refused before any is read", (key, limit) => {
    const message = `past the limit of ${limit.toLocaleString("en-US")}.`;
    expect(problemsOf(day({ [key]: Array(limit + 1) }))).toEqual([expect.stringContaining(message)]);
  });

  test("an id cannot steer the terminal", () => {
    const [message] = problemsOf(withTruck({ pinnedDoor: "\u001b[2J\n" }));
    expect(message).toContain('"\\u001b[2J\\u000a"');
  });
});
