import type { Settings } from "../domain/options.js";
import { busyTrucks } from "./exact/network.js";
import { prove, tablesFit } from "./exact/prove.js";
import type { Problem } from "./problem.js";
import type { Run } from "./run.js";
import { Search } from "./search/search.js";
import { EFFORT } from "./storage/choose.js";
import { settle } from "./storage/settle.js";

type Method = (run: Run) => Promise<void>;

/** Days up to this size run a heuristic on the caller's thread, so that its clock does not include a thread's start. */
const FEW_TRUCKS = 200;

/** Up to this many bits in a choice of doors, a proof is likely within seconds. */
const SMALL_DAY = 135;
/** The share of the time that a proof gets, where it is likely and where it is not. */
const PROOF_SHARE = { small: 0.85, large: 0.1 };
/** With `iterations`, a proof gets nodes instead: a node takes about a twentieth of the time of a move. */
const NODES = { least: 2e6, perIteration: 20 };

/** A short search, for a plan to show and a cut-off to prove against. */
function opening(run: Run, search: Search): Promise<void> {
  const { trucks, doors } = run.problem;
  const moves = Math.min(trucks * Math.min(10 * trucks * doors, 1000), run.settings.iterations ?? Infinity);
  return search.once({ moves, seconds: run.secondsLeft / 20 });
}

function attemptProof(run: Run, search: Search, share: number, impatient: boolean): Promise<void> {
  const { iterations = Infinity } = run.settings;
  const nodes = share * (NODES.least + NODES.perIteration * iterations);
  return prove(run, { seconds: share * run.secondsLeft, nodes, impatient }, (moves, wanted) =>
    search.once({ moves, seconds: run.secondsLeft / 10 }, wanted),
  );
}

/** Searches for as long as is left, and then chooses the best doors' shipments with more care. */
async function searchToTheEnd(run: Run, search: Search): Promise<void> {
  const { problem, secondsLeft, settings } = run;
  const spare = Math.min(secondsLeft / 10, problem.storage ? 0.6 : 0.1);
  await search.spend({ moves: settings.iterations ?? Infinity, seconds: secondsLeft - spare });
  run.take(settle(problem, run.best.doors, secondsLeft > 5 ? EFFORT.final : EFFORT.passing));
}

/** `search` never tries a proof, `auto` tries while there is hope, and `exact` for most of its time. */
async function engine(run: Run, method: "auto" | "exact" | "search"): Promise<void> {
  const search = new Search(run);
  const provable = method !== "search" && tablesFit(run.problem);
  const small = busyTrucks(run.problem).length * Math.log2(run.problem.doors) <= SMALL_DAY;
  if (small) await opening(run, search);
  if (small && provable) await attemptProof(run, search, PROOF_SHARE.small, method === "auto");
  await search.select();
  if (!small && provable) {
    await opening(run, search);
    await attemptProof(run, search, PROOF_SHARE[method === "auto" ? "large" : "small"], method === "auto");
  }
  await searchToTheEnd(run, search);
}

async function milp(run: Run): Promise<void> {
  await opening(run, new Search(run));
  const limits = { seconds: run.secondsLeft, nodes: run.settings.iterations };
  await run.crew.hire().run("milp", { start: run.best, ...limits }, run.take);
}

export async function methodFor(problem: Problem, { method, seed, iterations }: Settings): Promise<Method> {
  if (method === "auto" || method === "exact" || method === "search") return (run) => engine(run, method);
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
