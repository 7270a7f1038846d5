import { Zip, ZipDeflate, zipSync } from "fflate";
import { expect, test } from "vitest";
import { LIMITS } from "../../../src/domain/limits.js";
import { errorOf, staysOf, styled, warningsOf, workbook } from "../support.js";

const HEADER = ["Truck", "Arrival", "Departure"];
const MARCH_16 = 46462;
const dated = (serial: number) => styled(serial, "m/d/yy h:mm");
const book = (...parts: Parameters<typeof workbook>) => ({ "day.xlsx": workbook(...parts) });

test.each([
  ["0", 0],
  ["1", 1462],
  ["true", 1462],
])("reads serials, formatted or not, beside text when date1904 is %s", async (date1904, days) => {
  const day = MARCH_16 - days;
  const rows = [
    HEADER,
    ["A", dated(day + 0.270833333), "16.03.2027 07:30"],
    ["B", day + 0.25, dated(day + 1)],
  ];
  expect(await staysOf(book({ Day: rows }, { date1904 }))).toEqual([
    "A 2027-03-16T06:30 2027-03-16T07:30",
    "B 2027-03-16T06:00 2027-03-17T00:00",
  ]);
});

test("reads times, durations, padded ids and the results of formulas by their formats", async () => {
  const rows = [
    ["Truck", "Start", "Duration (h)"],
    [styled(42, "00000"), styled(0.25, "hh:mm"), styled(0.0625, "[h]:mm")],
    [
      { xml: ' t="str"><f>A1</f><v>B &amp; C</v>' },
      { xml: ' s="2"><f>B2</f><v>0.5</v>' },
      styled(1.5, '0.0 "hrs"'),
    ],
    [{ xml: "><v>12345678901234567890</v>" }, styled(0.75, "hh:mm"), 1],
  ];
  expect(await staysOf(book({ Day: rows }))).toEqual([
    "00042 06:00 07:30",
    "B & C 12:00 13:30",
    "12345678901234567890 18:00 19:00",
  ]);
});

test("a failed or uncalculated formula is not taken for a blank", async () => {
  const rows = [
    [...HEADER, "Pinned door", "Turn-away penalty"],
    ["A", "06:00", "07:00", { xml: ' t="e"><v>#N/A</v>' }, { xml: "><f>1+1</f>" }],
  ];
  const message = await errorOf(book({ Day: rows }));
  expect(message).toMatch(
    /day.xlsx: sheet "Day", row 2, column "Pinned door": "#N\/A" is a formula without a result/,
  );
  expect(message).toMatch(/column "Turn-away penalty": .* Mend its formula/);
});

test("a merged cell holds for each of its rows, and a merged group name for its columns", async () => {
  const rows = [
    ["Truck", "Arrival", null, "Departure"],
    [null, "Date", "Time", "Date", "Time"],
    ["A", dated(MARCH_16), "22:00", dated(MARCH_16 + 1), "01:00"],
    ["B", null, "23:00", null, "02:00"],
  ];
  const merged = ["A1:A2", "B1:C1", "D1:E1", "B3:B4", "D3:D4"];
  expect(await staysOf(book({ Day: rows }, { merged }))).toEqual([
    "A 2027-03-16T22:00 2027-03-17T01:00",
    "B 2027-03-16T23:00 2027-03-17T02:00",
  ]);
});

test("reads XML with prefixes and without addresses", async () => {
  const edit = (xml: string) => xml.replace(/ r="\w+"/g, "").replace(/<(\/?)/g, "<$1x:");
  expect(await staysOf(book({ Day: [HEADER, ["A", "06:00", "07:00"]] }, { edit }))).toEqual([
    "A 06:00 07:00",
  ]);
});

test("passes over notes and hidden sheets, says so, and reads the sheets that are named", async () => {
  const sheets = {
    Notes: [["Read me"], ["Exported by", "the portal"]],
    Old: [HEADER, ["Z", "01:00", "02:00"]],
    Day: [[], [null, ...HEADER], [null, "A", "06:00", "07:00"]],
  };
  const file = book(sheets, { hidden: "Old" });
  expect(await staysOf(file)).toEqual(["A 06:00 07:00"]);
  expect(await warningsOf(file)).toMatch(/"Old" .* hidden.*\n.*Passed over sheet "Notes"/);
  expect(await staysOf(file, { doors: 1, sheet: ["old"] })).toEqual(["Z 01:00 02:00"]);
  expect(await errorOf(file, { sheet: ["Monday"] })).toMatch(/no sheet "Monday". Use one of: "Notes"/);
});

test("refuses a workbook that is cut off, and a zip of something else", async () => {
  const whole = workbook({ Day: [HEADER, ["A", "06:00", "07:00"]] });
  expect(await errorOf({ "a.xlsx": whole.subarray(0, whole.length / 2) })).toMatch(/cut off/);
  expect(await errorOf({ "a.ods": zipSync({ "content.xml": new Uint8Array(9) }) })).toMatch(/another format/);
});

test("refuses a workbook that unpacks past the limit, though it declares no size", async () => {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const part = new ZipDeflate("xl/worksheets/sheet1.xml", { level: 1 });
  zip.add(part);
  const spaces = new Uint8Array(2 ** 20).fill(32);
  for (let size = 0; size <= LIMITS.fileBytes; size += spaces.length) part.push(spaces);
  // The zip is left without an end: a reader that went on past the limit would call it cut off.
  part.push(spaces);
  expect(await errorOf({ "a.xlsx": Buffer.concat(chunks) })).toMatch(/Unpacked, .* limit of 64 MB/);
});
