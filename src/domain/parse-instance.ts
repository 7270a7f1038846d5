import { crossCheck, sizeProblems } from "./cross-check.js";
import { buildDay, type Day } from "./day.js";
import { type Instance, instanceSchema } from "./instance.js";
import type { Objective } from "./options.js";
import { precisionProblems } from "./precision.js";
import { quote } from "./text.js";
import { inputError, isRecord, problemAt, tryShape } from "./validate.js";

/** Many programs write `null` for a field that they leave out. */
function withoutNulls(input: Record<string, unknown>): Record<string, unknown> {
  const strip = <T>(row: T): T =>
    isRecord(row) && Object.values(row).includes(null)
      ? (Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as T)
      : row;
  return Object.fromEntries(
    Object.entries(strip(input)).map(([key, value]) => [
      key,
      Array.isArray(value) ? value.map(strip) : value,
    ]),
  );
}

/** Validates an instance and fills it in. Throws an `InputError` that lists every problem. */
export function openDay(input: unknown, file?: string): Day {
  if (!isRecord(input)) {
    const problem = problemAt(
      [],
      `The instance is ${quote(input)}.`,
      'Give an object with "doors" and "trucks".',
    );
    throw inputError([problem], file);
  }
  const tooLarge = sizeProblems(input);
  if (tooLarge.length > 0) throw inputError(tooLarge, file);

  const fields = withoutNulls(input);
  const shape = tryShape(instanceSchema, fields);
  const { problems, timetable } = crossCheck(fields);
  if (!shape.data || problems.length > 0) throw inputError([...shape.problems, ...problems], file);

  const day = buildDay(shape.data, timetable);
  const inexact = precisionProblems(day);
  if (inexact.length > 0) throw inputError(inexact, file);
  return day;
}

/** Validates plain data as an instance. Throws an `InputError` that lists every problem. */
export function parseInstance(input: unknown): Instance {
  return openDay(input).instance;
}

/** Only the objective `pallets` does without money values. */
export function requirePenalties({ instance }: Day, objective: Objective): void {
  if (objective === "pallets") return;
  const problems = (instance.shipments ?? []).flatMap(({ from, to, penalty }, s) => {
    if (penalty !== undefined) return [];
    const message = `The shipment from ${quote(from)} to ${quote(to)} has no penalty.`;
    return problemAt(
      ["shipments", s, "penalty"],
      message,
      'Say what a pallet left behind costs, or use the objective "pallets".',
    );
  });
  if (problems.length > 0) throw inputError(problems);
}
