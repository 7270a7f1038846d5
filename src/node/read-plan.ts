import type { Day } from "../domain/day.js";
import type { GivenPlan } from "../domain/plan.js";
import { readPlanFile } from "../formats/read.js";
import { loadFile } from "./files.js";

/** Reads a plan from a JSON, CSV or .xlsx file, or from standard input for `-`. */
export async function readPlan(path: string, day?: Day): Promise<GivenPlan> {
  return readPlanFile(await loadFile(path), day);
}
