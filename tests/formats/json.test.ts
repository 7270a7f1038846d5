import { expect, test } from "vitest";
import { errorOf, instanceOf } from "./support.js";

const DAY = {
  version: 1,
  doors: [{ id: "Tor Süd" }],
  trucks: [{ id: 'a": b', arrival: 1, departure: 2, turnAwayPenalty: 7 }],
  shipments: [{ from: 'a": b', to: 'a": b', pallets: 1 }],
};
const TEXT = JSON.stringify(DAY, null, 1);
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const json = (content: string | Uint8Array) => ({ "day.json": content });

test.each([
  ["UTF-8", TEXT],
  ["UTF-8 with a mark", `\ufeff${TEXT}`],
  ["UTF-16 LE", utf16(TEXT)],
  ["UTF-16 LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE", utf16(TEXT).swap16()],
  ["UTF-16 BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
])("reads %s, whatever the file is called", async (_, content) => {
  expect(await instanceOf(json(content), {})).toEqual(DAY);
  expect(await instanceOf({ "standard input": content }, {})).toEqual(DAY);
});

test.each([
  ['{\n "doors": [],\n}', /day.json: line 3, column 1: "}" .* remove the comma/],
  ['{\r\n "doors": NaN }', /line 2, column 11: "NaN"/],
  ['// today\n{"doors": []}', /line 1, column 1: .* comment/],
  ['{"capacity": 1,\n "capacity": 2}', /line 2, column 2: The key "capacity" comes twice/],
  ["[".repeat(100_000), /not valid JSON|cut off/],
  [" \n", /empty/],
])("says where JSON goes wrong (%#)", async (text, message) => {
  expect(await errorOf(json(text), {})).toMatch(message);
});

test("a file that is cut off anywhere is said to be", async () => {
  for (let length = 1; length < TEXT.length; length++) {
    expect(await errorOf(json(TEXT.slice(0, length)), {})).toMatch(/line \d+, column \d+: .*cut off/);
  }
});

test("options beat the day's settings, and leave a truck's own penalty", async () => {
  const options = { capacity: 5, handling: "per-pallet", turnAwayPenalty: 3 } as const;
  expect(await instanceOf(json(TEXT), { ...options, palletPenalty: 9 })).toEqual({
    ...DAY,
    ...options,
    shipments: [{ ...DAY.shipments[0], penalty: 9 }],
  });
  expect(await errorOf(json(TEXT), { doors: 3 })).toMatch(/lists 1 door, but --doors says 3/);
});

test("files that are not one day are refused", async () => {
  expect(await errorOf({ "a.json": TEXT, "b.csv": "Door\nD1" }, {})).toMatch(/not parts of one day/);
  expect(await errorOf({ "a.xls": Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0) })).toMatch(/old .xls/);
  expect(await errorOf({ "a.xls": "<html><table>" })).toMatch(/web page/);
  expect(await errorOf(Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 256))).toMatch(
    /not a text file/,
  );
});
