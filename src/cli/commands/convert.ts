import type { Command } from "commander";
import { addExamples } from "../flags.js";
import { addInputOptions, loadDay } from "../input.js";
import { addJsonOption, addOutOption, printJson, printWarnings, printWritten } from "../output.js";

export function register(program: Command): void {
  const command = program
    .command("convert")
    .description("write a day as JSON, a workbook or a .cd and .cf pair");
  addOutOption(command, [".json", ".xlsx", ".cf", ".cd"], { required: true });
  addJsonOption(command);
  addInputOptions(command);
  addExamples(command, "export.csv --doors 12 --out day.xlsx", "data_10_3_0.cf --out day.json");
  command.action(async (files: string[], flags: { out: string; json?: boolean }) => {
    const { convert } = await import("../../api/convert.js");
    const day = await loadDay(files, flags);
    const conversion = await convert(day.instance, { out: flags.out });
    const warnings = [...day.warnings, ...conversion.warnings];
    printWarnings(warnings);
    conversion.files.forEach(printWritten);
    if (flags.json) printJson({ ...conversion, warnings });
  });
}
