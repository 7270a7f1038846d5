import type { GivenPlan } from "../domain/plan.js";
import { readPlanFile } from "../formats/read.js";
import { loadFile } from "./files.js";

/** Reads a plan from a JSON, CSV or .xlsx file, or from standard input for `-`. */
export async function readPlan(path: string): Promise<GivenPlan> {
  return readPlanFile(await loadFile(path));
}
