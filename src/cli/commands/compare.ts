import type { Command } from "commander";
import { extensionOf } from "../../formats/file.js";
import { formatJson } from "../../formats/json.js";
import { writeAtomically } from "../../node/files.js";
import { solveDay } from "../../node/solver.js";
import { comparisonLines } from "../../report/terminal/comparison.js";
import { compareDay } from "../../studies/compare/compare.js";
import { addExamples } from "../flags.js";
import { addInputOptions, loadDay } from "../input.js";
import {
  addJsonOption,
  addOutOption,
  type OutputFlags,
  printJson,
  printLines,
  printWarnings,
  printWritten,
  screen,
} from "../output.js";
import { addSolveOptions, lessStartUp, type SolveFlags, whileSolving } from "../solve-options.js";

async function run(files: string[], flags: SolveFlags & OutputFlags): Promise<void> {
  const day = await loadDay(files, flags);
  const comparison = await whileSolving(lessStartUp(flags), (options) => compareDay(day, options, solveDay));
  printWarnings(comparison.warnings);
  if (flags.json) printJson(comparison);
  else printLines(comparisonLines(screen(), comparison));
  if (flags.out === undefined) return;
  const text =
    extensionOf(flags.out) === ".html"
      ? (await import("../../report/html/report.js")).comparisonReport(day, comparison)
      : formatJson(comparison);
  await writeAtomically(flags.out, text);
  printWritten(flags.out);
}

export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("solve the original and the corrected model, and say why they differ");
  addInputOptions(command);
  addSolveOptions(command, ["objective", "method", "timeLimit", "iterations", "seed", "threads"]);
  addJsonOption(command);
  addOutOption(command, [".json", ".html"]);
  addExamples(command, "examples/note-4x2.json", "day.json --time-limit 60 --out comparison.html").action(
    run,
  );
}
