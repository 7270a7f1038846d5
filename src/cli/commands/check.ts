import type { Command } from "commander";
import { checkDay } from "../../solver/check-plan.js";
import { EXIT } from "../exit.js";
import { addExamples } from "../flags.js";
import { addJsonOption, type OutputFlags, printJson, printLines, printWarnings, screen } from "../output.js";
import { addPlanInput, loadDayAndPlan, type PlanFlags } from "../plan-input.js";
import { addSolveOptions, type SolveFlags, settingsFrom } from "../solve-options.js";

async function run(files: string[], flags: PlanFlags & SolveFlags & OutputFlags): Promise<void> {
  const [day, plan] = await loadDayAndPlan(files, flags);
  const verdict = checkDay(day, plan, settingsFrom(flags));
  printWarnings(verdict.warnings);
  if (flags.json) printJson(verdict);
  else printLines((await import("../../report/terminal/verdict.js")).verdictText(screen(), day, verdict));
  if (!verdict.valid) process.exitCode = EXIT.invalid;
}

export function register(program: Command): void {
  const command = program
    .command("check")
    .description("judge any plan: its cost and the rules it breaks")
    .action(run);
  addPlanInput(command, "the plan to judge");
  addSolveOptions(command, ["model", "objective"]);
  addJsonOption(command);
  command.addHelpText(
    "after",
    "\nA plan that names its model and objective is judged under those, unless told otherwise.",
  );
  addExamples(command, "day.json --plan plan.json", "day.json --plan plan.csv --model original --json");
}
