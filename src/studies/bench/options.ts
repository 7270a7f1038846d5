import { z } from "zod";
import { BASELINES, controls, METHODS, settingsSchema } from "../../domain/options.js";
import { requireShape } from "../../domain/validate.js";

const MOST_SEEDS = 10_000;

export const benchSettingsSchema = settingsSchema.omit({ method: true }).extend({
  methods: z
    .array(z.enum(METHODS))
    .min(1)
    .default(["auto", ...BASELINES]),
  seeds: z
    .union([z.int().positive().max(MOST_SEEDS), z.array(z.int()).min(1)])
    .default(3)
    .describe("How many, counting up from seed; or a list of them"),
  optima: z
    .record(z.string(), z.number().min(0))
    .default({})
    .describe("Known optima, by the instance's name"),
});

export type BenchSettings = z.output<typeof benchSettingsSchema>;

export interface BenchOptions extends z.input<typeof benchSettingsSchema> {
  /** Stops the study; the runs that have finished are reported. */
  signal?: AbortSignal;
  /** Called at the start, and after each run. */
  onProgress?: (progress: { finished: number; total: number }) => void;
}

export function benchSettingsOf(options: BenchOptions): BenchSettings {
  const { signal, onProgress, ...settings } = requireShape(benchSettingsSchema.extend(controls), options);
  return settings;
}
