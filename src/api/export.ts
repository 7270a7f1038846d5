import { z } from "zod";
import type { Instance } from "../domain/instance.js";
import { settingsSchema } from "../domain/options.js";
import { openDay } from "../domain/parse-instance.js";
import { requireShape } from "../domain/validate.js";
import { exportDay } from "../solver/milp/export.js";

export const exportOptionsSchema = settingsSchema.pick({ model: true, objective: true }).extend({
  format: z.enum(["lp", "mps"]).default("lp"),
  formulation: z.enum(["printed", "tight"]).default("printed"),
});

type ExportOptions = z.input<typeof exportOptionsSchema>;

/** The integer program of an instance, as the text of an LP or MPS file. */
export function exportModel(instance: Instance, options: ExportOptions = {}): string {
  const settings = requireShape(exportOptionsSchema, options);
  let text = "";
  for (const piece of exportDay(openDay(instance), settings)) text += piece;
  return text;
}
