import { readdir } from "node:fs/promises";
import { basename, extname, join, resolve } from "node:path";
import type { Day } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import { loadDay } from "./input.js";

const WHOLE_INSTANCE = /^[^.~].*\.(json|cf|xlsx)$/i;
const TABLE = /\.(csv|tsv|txt)$/i;
const CLASSIC = /\.c[df]$/i;

const byNumber = new Intl.Collator("en", { numeric: true }).compare;

/** A folder stands for the instances in it. A file, or a folder of nothing but tables, stands for itself. */
async function instancesAt(path: string): Promise<string[]> {
  const names = (await readdir(path).catch(() => [])).filter((name) => WHOLE_INSTANCE.test(name));
  return names.length > 0 ? names.sort(byNumber).map((name) => join(path, name)) : [path];
}

/** The days that `bench` is given, by name. Tables named side by side make one day, as do a .cd and a .cf file. */
export async function loadDays(given: readonly string[], flags: object): Promise<Map<string, Day>> {
  const paths = (await Promise.all(given.map(instancesAt))).flat();
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const key = TABLE.test(path) ? "tables" : resolve(path).replace(CLASSIC, "");
    groups.set(key, [...(groups.get(key) ?? []), path]);
  }
  const stems = [...groups.values()].map(([path]) => basename(resolve(path), extname(path)));
  const days = new Map<string, Day>();
  const errors: InputError[] = [];
  for (const [index, files] of [...groups.values()].entries()) {
    const isUnique = stems.indexOf(stems[index]) === stems.lastIndexOf(stems[index]);
    try {
      days.set(isUnique ? stems[index] : files[0], await loadDay(files, flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length > 0) throw new InputError(errors.flatMap(({ problems }) => problems));
  return days;
}
