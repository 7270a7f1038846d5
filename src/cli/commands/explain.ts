import type { Command } from "commander";
import { explainDay } from "../../planning/explain.js";
import { EXIT } from "../exit.js";
import { addExamples } from "../flags.js";
import { addJsonOption, type OutputFlags, printJson, printLines, printWarnings, screen } from "../output.js";
import { addPlanInput, loadDayAndPlan, type PlanFlags } from "../plan-input.js";
import { addSolveOptions, type SolveFlags, settingsFrom } from "../solve-options.js";

async function run(files: string[], flags: PlanFlags & SolveFlags & OutputFlags): Promise<void> {
  const [day, plan] = await loadDayAndPlan(files, flags);
  const explanation = explainDay(day, { ...plan, ...settingsFrom(flags) });
  printWarnings(explanation.warnings);
  if (flags.json) printJson(explanation);
  else {
    const { explanationText } = await import("../../report/terminal/explanation.js");
    printLines(explanationText(screen(), day, explanation));
  }
  if (explanation.violations.length > 0) process.exitCode = EXIT.invalid;
}

export function register(program: Command): void {
  const command = program
    .command("explain")
    .description("say why trucks are turned away and freight is missed")
    .action(run);
  addPlanInput(command, "the plan to explain");
  addSolveOptions(command, ["objective"]);
  addJsonOption(command);
  addExamples(command, "day.json --plan plan.json", "trucks.csv --doors 12 --plan plan.xlsx --json");
}
