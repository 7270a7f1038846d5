import { transcribe } from "./contenders/contender.js";
import { COMMAND, dockplan } from "./contenders/dockplan.js";
import { entriesIn } from "./entries.js";
import { markdownTable } from "./markdown-table.js";

const FIRST_PLAN = `
  import { readInstance, solve } from "./dist/index.js";
  await solve(await readInstance(process.argv[1]), { onPlan: () => process.exit() });`;
/** The operating system's figure is for the whole process, threads included. */
const TELL_MEMORY = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
const LIMIT = 60;

/** How start-up and memory grow with the day. */
export async function run(folder: string): Promise<string> {
  const rows = [];
  for (const entry of await entriesIn(folder, ".json")) {
    const first = await transcribe(
      process.execPath,
      ["--input-type=module", "-e", FIRST_PLAN, entry.file],
      LIMIT,
    );
    const hurried = await dockplan(entry, 1);
    const { lines } = await transcribe(
      process.execPath,
      ["--import", TELL_MEMORY, COMMAND, "solve", entry.file, "--json"],
      LIMIT,
    );
    const megabytes = Math.round(Number(lines.at(-1)?.text) / 1024);
    rows.push([entry.name, first.seconds.toFixed(2), hurried.seconds.toFixed(2), megabytes]);
  }
  return markdownTable(
    ["Day", "First checked plan, s", "`--time-limit 1`, s", "Peak memory in 10 s, MB"],
    rows,
  );
}
