import { busyTrucks } from "./exact/network.js";
import { prove, tablesFit } from "./exact/prove.js";
import type { Run } from "./run.js";
import { Search } from "./search/search.js";
import { EFFORT } from "./storage/choose.js";
import { settle } from "./storage/settle.js";

/** Up to this many bits in a choice of doors, a proof is likely within seconds. */
const SMALL_DAY = 135;
/** Up to this many trucks times doors, the search is at its best in a fraction of the time. */
const MEDIUM_DAY = 1000;
/** The share of the time left that a proof may take. */
const PROOF_SHARE = { small: 0.9, medium: 0.6, large: 0.1 };
/** With `iterations`, a proof gets nodes instead, which are quicker than moves. */
const NODES = { least: 2e6, perIteration: 20 };

/** A short search, for a plan to show and a cut-off to prove against. */
export function opening(run: Run, search = new Search(run)): Promise<void> {
  const { trucks, doors } = run.problem;
  const moves = Math.min(trucks * Math.min(10 * trucks * doors, 1000), run.settings.iterations ?? Infinity);
  return search.once({ moves, seconds: run.secondsLeft / 20 });
}

function attemptProof(run: Run, search: Search, share: number, impatient: boolean): Promise<void> {
  const { iterations = Infinity } = run.settings;
  const nodes = share * (NODES.least + NODES.perIteration * iterations);
  const anneal = (moves: number, wanted?: Float64Array) =>
    search.once({ moves, seconds: run.secondsLeft / 10 }, wanted);
  return prove(run, { seconds: share * run.secondsLeft, nodes, impatient }, anneal);
}

/** Searches for as long as is left, and then chooses the best doors' shipments with more care. */
async function searchToTheEnd(run: Run, search: Search): Promise<void> {
  const { problem, secondsLeft, settings } = run;
  const spare = Math.min(secondsLeft / 10, problem.storage ? 0.6 : 0.1);
  await search.spend({ moves: settings.iterations ?? Infinity, seconds: secondsLeft - spare });
  run.take(settle(problem, run.best.doors, secondsLeft > 5 ? EFFORT.final : EFFORT.passing));
}

/** `search` never tries a proof, `auto` tries while there is hope, and `exact` for most of its time. */
export async function runEngine(run: Run, method: "auto" | "exact" | "search"): Promise<void> {
  const { problem } = run;
  const search = new Search(run);
  const trucks = busyTrucks(problem).length;
  const small = trucks * Math.log2(problem.doors) <= SMALL_DAY;
  const size =
    small || method === "exact" ? "small" : trucks * problem.doors <= MEDIUM_DAY ? "medium" : "large";

  // On a small day the proof would be over before the selection program had helped.
  if (!small) await search.select();
  if (method !== "search" && tablesFit(problem)) {
    await opening(run, search);
    await attemptProof(run, search, PROOF_SHARE[size], method === "auto");
  }
  if (small) await search.select();
  await searchToTheEnd(run, search);
}
