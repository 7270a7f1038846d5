import type { Command } from "commander";
import { solveDay } from "../../node/solver.js";
import { withCurrentPlan } from "../../planning/current-plan.js";
import { addExamples } from "../flags.js";
import { addInputOptions, loadDay } from "../input.js";
import { type OutputFlags, printWarnings } from "../output.js";
import { addPlanOutput, deliverPlan } from "../plan-output.js";
import { addSolveOptions, lessStartUp, type SolveFlags, whileSolving } from "../solve-options.js";

async function run(files: string[], flags: SolveFlags & OutputFlags): Promise<void> {
  const day = await loadDay(files, flags);
  printWarnings(day.warnings);
  const plan = await whileSolving(lessStartUp(flags), (options) => solveDay(day, options));
  await deliverPlan(day, withCurrentPlan(day, plan), files, flags);
}

export function register(program: Command): void {
  const command = program.command("solve").description("plan the day: a door for each truck").action(run);
  addSolveOptions(command);
  addPlanOutput(command);
  addInputOptions(command);
  addExamples(
    command,
    "day.json",
    "day.json --time-limit 60 --out plan.json",
    "trucks.csv --doors 12 --out plan.xlsx",
    "data_10_3_0.cf --model original --json",
  );
}
