import type { Day } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import type { Plan } from "../domain/plan.js";
import { quote } from "../domain/text.js";
import { classicFiles } from "./classic/write.js";
import { extensionOf, type OutputFile } from "./file.js";
import { formatJson } from "./json.js";

function unknownFormat(what: string, extension: string, known: string): InputError {
  const message = `${what} cannot be written as ${quote(extension)}.`;
  return new InputError({ message, fix: `End the name with ${known}.` });
}

/** A plan as `.json`, `.csv` or `.xlsx`. */
export async function planFile(day: Day, plan: Plan, extension: string): Promise<string | Uint8Array> {
  if (extension === ".json") return formatJson(plan);
  const { byTruck, planSheets } = await import("./tables/plan/write.js");
  if (extension === ".csv") return (await import("./sheets/csv.js")).writeCsv(byTruck(day, plan));
  if (extension === ".xlsx")
    return (await import("./sheets/write-workbook.js")).writeWorkbook(planSheets(day, plan));
  throw unknownFormat("A plan", extension, ".json, .csv or .xlsx");
}

async function workbookFiles(day: Day, name: string): Promise<{ files: OutputFile[]; warnings: string[] }> {
  const { instanceSheets } = await import("./tables/write.js");
  const { writeWorkbook } = await import("./sheets/write-workbook.js");
  const { unpack } = await import("./sheets/unpack.js");
  const data = await writeWorkbook(instanceSheets(day));
  // Refuses a workbook that would be too large to read again.
  unpack({ name, bytes: data });
  const unpriced = day.instance.shipments?.some(({ penalty }) => penalty === undefined);
  const warnings = unpriced
    ? ['Shipments without a penalty take the "Pallet penalty" of the sheet "Settings".']
    : [];
  return { files: [{ name, data }], warnings };
}

/** The day in the format that `name` ends with. `warnings` say what that format cannot hold. */
export async function instanceFiles(
  day: Day,
  name: string,
): Promise<{ files: OutputFile[]; warnings: string[] }> {
  const extension = extensionOf(name);
  if (extension === ".json") return { files: [{ name, data: formatJson(day.instance) }], warnings: [] };
  if (extension === ".xlsx") return workbookFiles(day, name);
  if (extension === ".cf" || extension === ".cd") return classicFiles(day, name);
  throw unknownFormat("An instance", extension, ".json, .xlsx or .cf");
}
