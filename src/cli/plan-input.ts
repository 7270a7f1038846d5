import type { Command } from "commander";
import type { Day } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import type { GivenPlan } from "../domain/plan.js";
import { readPlan } from "../node/read-plan.js";
import { addInputOptions, loadDay } from "./input.js";
import { printWarnings } from "./output.js";

export interface PlanFlags {
  readonly plan: string;
}

/** Adds a day's files and `--plan`. */
export function addPlanInput(command: Command, which: string): Command {
  return addInputOptions(command).requiredOption(
    "--plan <file>",
    `${which}: .json, .csv, .xlsx, or - for standard input`,
  );
}

export async function loadDayAndPlan(files: readonly string[], flags: PlanFlags): Promise<[Day, GivenPlan]> {
  if (flags.plan === "-" && files.includes("-")) {
    const message = "The day and the plan cannot both come from standard input.";
    throw new InputError({ place: "--plan", message, fix: "Save one of them as a file." });
  }
  const day = await loadDay(files, flags);
  const plan = await readPlan(flags.plan, day);
  printWarnings(day.warnings);
  return [day, plan];
}
