import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { basename, extname, join } from "node:path";
import Papa from "papaparse";
import { readInstance } from "../src/index.js";
import type { Entry } from "./contenders/contender.js";

/** The instances of a folder, the fewest trucks first. */
export async function entriesIn(folder: string, extension: string): Promise<Entry[]> {
  const files = (await readdir(folder)).filter((name) => extname(name) === extension).sort();
  const entries = await Promise.all(
    files.map(async (name) => {
      const file = join(folder, name);
      return { name: basename(name, extension), file, instance: await readInstance(file) };
    }),
  );
  return entries.sort(
    ({ instance: a }, { instance: b }) =>
      a.trucks.length - b.trucks.length || a.doors.length - b.doors.length,
  );
}

/** One column of a CSV file whose first column is `instance`, if there is such a file. Empty cells are left out. */
export async function columnOf(file: string, column: string): Promise<Map<string, number>> {
  if (!existsSync(file)) return new Map();
  const { data } = Papa.parse<Record<string, string>>(await readFile(file, "utf8"), {
    header: true,
    skipEmptyLines: true,
  });
  return new Map(data.filter((row) => row[column]).map((row) => [row.instance, Number(row[column])]));
}
