import { expect, test } from "vitest";
import { clip, wrap } from "../../../src/report/terminal/screen.js";
import { table } from "../../../src/report/terminal/table.js";

const screen = (width: number) => ({ width, paint: (_style, text: string) => text });

test("columns line up under wide characters and accents", () => {
  const rows = [
    ["東京", "7"],
    ["Zoe\u0308", "1200"],
  ];
  expect(table(screen(80), [{ title: "Truck" }, { title: "Load", align: "right" }], rows)).toEqual([
    "Truck  Load",
    "東京      7",
    "Zoe\u0308    1200",
  ]);
});

test("prose is broken beside its row, or beneath it where there is no room", () => {
  const lines = (width: number) =>
    table(
      screen(width),
      [{ title: "Truck" }, { title: "Why", wrap: true }],
      [["IN-1", "Each door is held until the evening."]],
    );
  expect(lines(32).slice(1)).toEqual(["IN-1   Each door is held until", "       the evening."]);
  expect(lines(30).slice(-3)).toEqual(["IN-1", "  Each door is held until the", "  evening."]);
});

test("a wide character is never cut in half", () => {
  expect([6, 5, 4, 1, 0].map((width) => clip("東京都", width))).toEqual(["東京都", "東京…", "東…", "…", ""]);
});

test("control characters are spelt out", () => {
  expect(clip("a\u001b[2J", 20)).toBe("a\\u001b[2J");
  expect(wrap("a\nb", 20)).toEqual(["a\\u000ab"]);
});
