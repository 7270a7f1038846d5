import { z } from "zod";
import { InputError, type InputProblem } from "../domain/errors.js";
import { instanceSchema } from "../domain/instance.js";
import { checkOptionsSchema, type Settings, settingsSchema } from "../domain/options.js";
import { openDay, requirePenalties } from "../domain/parse-instance.js";
import { givenPlanSchema, parsePlan } from "../domain/plan.js";
import { count } from "../domain/text.js";
import { inputError, isRecord, problemAt, requireShape } from "../domain/validate.js";
import { decodeText } from "../formats/decode.js";
import { parseJson } from "../formats/json.js";

export const jobRequestSchema = z.strictObject({
  instance: instanceSchema,
  options: settingsSchema.nullish(),
});

export const checkRequestSchema = z.strictObject({
  instance: instanceSchema,
  plan: givenPlanSchema,
  options: checkOptionsSchema.nullish(),
});

/** The body's parts, with only their names and kinds checked: each has a reader with better messages. */
async function partsOf(bytes: Uint8Array, { shape }: z.ZodObject): Promise<Record<string, unknown>> {
  const { text } = await decodeText({ name: "body", bytes });
  const body = await parseJson(text, "body");
  if (isRecord(body) && "trucks" in body) {
    const problem = problemAt([], "The instance stands alone.", 'Wrap it: { "instance": { ... } }.');
    throw inputError([problem], "body");
  }
  const part = z.looseObject({});
  const outline = Object.keys(shape).map((name) => [name, name === "options" ? part.nullish() : part]);
  requireShape(z.strictObject(Object.fromEntries(outline)), body, "body");
  return body as Record<string, unknown>;
}

/** Runs every reader, so that one answer lists the problems of all the parts. */
function readAll<T extends Record<string, unknown>>(readers: { [Part in keyof T]: () => T[Part] }): T {
  const problems: InputProblem[] = [];
  const parts = Object.entries(readers).map(([file, read]) => {
    try {
      return [file, read()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) problems.push({ file, ...problem });
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(parts);
}

/** Many programs write `null` for an option that they leave out. */
const given = (options: unknown) =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== null));

function readSettings(options: unknown, mostSeconds: number): Settings {
  const settings = requireShape(settingsSchema, given(options));
  if ((settings.timeLimit ?? 0) <= mostSeconds) return settings;
  const message = `${settings.timeLimit} is past this server's limit of ${count(mostSeconds, "second")}.`;
  throw new InputError(problemAt(["timeLimit"], message, `Use at most ${mostSeconds}.`));
}

export async function readJobRequest(bytes: Uint8Array, mostSeconds: number) {
  const parts = await partsOf(bytes, jobRequestSchema);
  const { instance: day, options: settings } = readAll({
    instance: () => openDay(parts.instance),
    options: () => readSettings(parts.options, mostSeconds),
  });
  readAll({ instance: () => requirePenalties(day, settings.objective) });
  return { day, settings };
}

export async function readCheckRequest(bytes: Uint8Array) {
  const parts = await partsOf(bytes, checkRequestSchema);
  return readAll({
    instance: () => openDay(parts.instance),
    plan: () => parsePlan(parts.plan),
    options: () => requireShape(checkOptionsSchema, given(parts.options)),
  });
}
