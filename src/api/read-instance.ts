import { z } from "zod";
import type { Instance } from "../domain/instance.js";
import { requireShape } from "../domain/validate.js";
import type { ReadOptions } from "../formats/options.js";
import { readFiles } from "../formats/read.js";
import { loadFiles } from "../node/files.js";

const pathsSchema = z.object({ paths: z.array(z.string()) });

/** Reads a day from JSON, a .cd and .cf pair, CSV files, a workbook or a folder of tables. */
export async function readInstance(paths: string | string[], options: ReadOptions = {}): Promise<Instance> {
  const files = await loadFiles(requireShape(pathsSchema, { paths: [paths].flat() }).paths);
  return (await readFiles(files, options)).day.instance;
}
