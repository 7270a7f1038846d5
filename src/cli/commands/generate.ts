import type { Command } from "commander";
import { type GenerateOptions, generate, generateOptionsSchema } from "../../api/generate.js";
import { openDay } from "../../domain/parse-instance.js";
import { instanceFiles } from "../../formats/write.js";
import { writeAtomically } from "../../node/files.js";
import { addExamples, checkedOption } from "../flags.js";
import {
  addJsonOption,
  addOutOption,
  type OutputFlags,
  printJson,
  printWarnings,
  printWritten,
} from "../output.js";

async function run({ out, json, ...options }: GenerateOptions & OutputFlags): Promise<void> {
  const instance = generate(options);
  if (out === undefined || json) printJson(instance);
  if (out === undefined) return;
  const { files, warnings } = await instanceFiles(openDay(instance), out);
  printWarnings(warnings);
  for (const { name, data } of files) {
    await writeAtomically(name, data);
    printWritten(name);
  }
}

export function register(program: Command): void {
  const { trucks, doors, style, seed } = generateOptionsSchema.shape;
  const command = program
    .command("generate")
    .description("make up a day, as JSON on stdout or as a file")
    .addOption(checkedOption("--trucks <n>", "how many trucks", trucks).makeOptionMandatory())
    .addOption(checkedOption("--doors <n>", "how many doors", doors).makeOptionMandatory())
    .addOption(
      checkedOption("--style <name>", "terminal (default), or literature: like the benchmark", style),
    )
    .addOption(checkedOption("--seed <n>", "the same seed gives the same day (default: 1)", seed))
    .action(run);
  addJsonOption(command);
  addOutOption(command, [".json", ".xlsx", ".cf", ".cd"]);
  addExamples(
    command,
    "--trucks 120 --doors 20 --out day.json",
    "--trucks 12 --doors 4 --out template.xlsx",
    "--trucks 25 --doors 6 --style literature --seed 7",
  );
}
