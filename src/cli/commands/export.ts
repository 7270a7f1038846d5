import type { Command } from "commander";
import { exportOptionsSchema } from "../../api/export.js";
import { extensionOf } from "../../formats/file.js";
import { writeAtomically } from "../../node/files.js";
import { exportDay } from "../../solver/milp/export.js";
import { addExamples, checkedOption } from "../flags.js";
import { addInputOptions, loadDay } from "../input.js";
import { addOutOption, printWarnings, printWritten } from "../output.js";
import { addSolveOptions } from "../solve-options.js";

export function register(program: Command): void {
  const command = program.command("export").description("write the integer program, for any other solver");
  addInputOptions(command);
  addOutOption(command, [".lp", ".mps"], { required: true });
  const help = "printed (default): as in the note; tight: smaller and stronger";
  command.addOption(checkedOption("--formulation <name>", help, exportOptionsSchema.shape.formulation));
  addSolveOptions(command, ["model", "objective"]);
  addExamples(
    command,
    "day.json --out model.lp",
    "day.json --model original --formulation tight --out model.mps",
  );
  command.action(async (files: string[], flags) => {
    const { out, formulation, model, objective } = flags;
    const settings = exportOptionsSchema.parse({
      format: extensionOf(out).slice(1),
      formulation,
      model,
      objective,
    });
    const day = await loadDay(files, flags);
    printWarnings(day.warnings);
    await writeAtomically(out, exportDay(day, settings));
    printWritten(out);
  });
}
