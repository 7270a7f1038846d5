import { z } from "zod";
import type { Instance } from "../domain/instance.js";
import { LIMITS } from "../domain/limits.js";
import { requireShape } from "../domain/validate.js";
import { diceOf } from "../studies/generate/dice.js";
import { literatureDay } from "../studies/generate/literature.js";
import { terminalDay } from "../studies/generate/terminal.js";

export const generateOptionsSchema = z.strictObject({
  trucks: z.int().positive().max(LIMITS.trucks),
  doors: z.int().positive().max(LIMITS.doors),
  style: z.enum(["terminal", "literature"]).default("terminal"),
  seed: z.int().default(1),
});

export type GenerateOptions = z.input<typeof generateOptionsSchema>;

/** Makes up a day. The same options always give the same one. */
export function generate(options: GenerateOptions): Instance {
  const { trucks, doors, style, seed } = requireShape(generateOptionsSchema, options);
  return (style === "terminal" ? terminalDay : literatureDay)(trucks, doors, diceOf(seed));
}
