import type { Day } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import type { Plan } from "../domain/plan.js";
import { quote } from "../domain/text.js";
import { extensionOf, type OutputFile } from "./file.js";
import { formatJson } from "./json.js";

function unknownFormat(what: string, extension: string, known: string): InputError {
  return new InputError({
    message: `${what} cannot be written as ${quote(extension)}.`,
    fix: `End the name with ${known}.`,
  });
}

/** A plan as `.json`, `.csv` or `.xlsx`. */
export async function planFile(_day: Day, plan: Plan, extension: string): Promise<string | Uint8Array> {
  if (extension === ".json") return formatJson(plan);
  throw unknownFormat("A plan", extension, ".json");
}

/** The day in the format that `name` ends with. `warnings` say what that format cannot hold. */
export async function instanceFiles(
  day: Day,
  name: string,
): Promise<{ files: OutputFile[]; warnings: string[] }> {
  const extension = extensionOf(name);
  if (extension === ".json") return { files: [{ name, data: formatJson(day.instance) }], warnings: [] };
  throw unknownFormat("An instance", extension, ".json");
}
