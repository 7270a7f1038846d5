import { z } from "zod";
import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { requireShape } from "../domain/validate.js";
import { instanceFiles } from "../formats/write.js";
import { writeAtomically } from "../node/files.js";

const optionsSchema = z.strictObject({ out: z.string().min(1) });

interface Conversion {
  /** The paths that were written: two for `.cf`. */
  readonly files: string[];
  /** What the format cannot hold. */
  readonly warnings: string[];
}

/** Writes an instance in the format that `out` ends with: `.json`, `.xlsx`, or `.cf` with its twin `.cd`. */
export async function convert(instance: Instance, options: { out: string }): Promise<Conversion> {
  const { out } = requireShape(optionsSchema, options);
  const { files, warnings } = await instanceFiles(openDay(instance), out);
  for (const { name, data } of files) await writeAtomically(name, data);
  return { files: files.map(({ name }) => name), warnings };
}
