import type { Settings } from "../domain/options.js";
import { prove, tablesFit } from "./exact/prove.js";
import type { Problem } from "./problem.js";
import type { Run } from "./run.js";
import { cool } from "./search/cool.js";

type Method = (run: Run) => Promise<void>;

/** Days up to this size run a heuristic on the caller's thread, so that its clock does not include a thread's start. */
const FEW_TRUCKS = 200;

async function auto(run: Run): Promise<void> {
  const { trucks, doors } = run.problem;
  for (let round = 0; round < 4; round++) {
    await cool(
      run,
      run.crew.here,
      run.best,
      Math.min(300_000, trucks * doors * 100),
      run.settings.seed + round,
    );
  }
  if (!tablesFit(run.problem)) return;
  await prove(run, { seconds: run.secondsLeft, nodes: run.repeatable ? 1e7 : Infinity, impatient: true });
}

async function milp(run: Run): Promise<void> {
  await cool(run, run.crew.here, run.best, 20_000, run.settings.seed);
  const limits = { seconds: run.secondsLeft, nodes: run.settings.iterations };
  await run.crew.hire().run("milp", { start: run.best, ...limits }, run.take);
}

export async function methodFor(problem: Problem, { method, seed, iterations }: Settings): Promise<Method> {
  if (method === "auto" || method === "exact" || method === "search") return auto;
  if (method === "milp") {
    const [{ requireBuildable }, { tightSize }] = await Promise.all([
      import("./milp/size.js"),
      import("./milp/tight.js"),
    ]);
    requireBuildable("tight", tightSize(problem), 'Use the method "auto".');
    return milp;
  }
  return async ({ crew, take }) => {
    const lane = problem.trucks <= FEW_TRUCKS ? crew.here : crew.hire();
    await lane.run("baseline", { name: method, seed, iterations }, take);
  };
}
