import { Berths, byArrival, fillDoors, plainestFirst } from "../berths.js";
import type { Report, Workbench } from "../crew/workbench.js";
import type { Program } from "../milp/program.js";
import { onlySeating, type Problem } from "../problem.js";
import type { Start } from "../solution.js";
import { byTags, byTrucks } from "./door-groups.js";
import { floorsOf, wholeBound } from "./floors.js";
import { type Relaxation, relax } from "./relax.js";
import { type SelectionProgram, selectionProgram } from "./selection-program.js";

/** Gives doors to the trucks that the program chose, in order of arrival; then to others. */
function startFrom(
  problem: Problem,
  { docks, groups, seats }: SelectionProgram,
  values: Float64Array,
): Start {
  const wanted = Float64Array.from(docks, (column) => values[column]);
  const berths = new Berths(problem);
  const anywhere = plainestFirst(problem);
  const choices = groups.map((group) => anywhere.filter((k) => group.includes(k)));
  const chosen = byArrival(problem).filter((i) => wanted[i] > 0.5);
  for (const i of chosen) berths.dockAtFirst(i, [problem.home[i]]);
  for (const i of chosen) {
    const shares = seats.map((seat) => values[seat[i]] ?? 0);
    berths.dockAtFirst(i, choices[shares.indexOf(Math.max(...shares))]);
  }
  for (const i of chosen) berths.dockAtFirst(i, anywhere);
  return { doors: fillDoors(problem, berths.doors), wanted };
}

/** The relaxation is solved once its bound and estimate agree this closely, and the bound rises no faster. */
const TOLERANCE = 5e-4;
/** By then the bound is within a few per cent of its limit. */
const ROUGH_STEPS = 270;

/** Solves the selection program's linear relaxation, for its bound and for a start that has the right trucks. */
export async function relaxSelection(
  { problem, breathe }: Workbench,
  { steps, seconds }: { steps: number; seconds: { wanted: number; most: number } },
  report: Report,
): Promise<{ terms: number }> {
  const began = performance.now();
  const selection = selectionProgram(problem, floorsOf(problem), byTags(problem));
  const { program, storageRows } = selection;
  let latest: Relaxation | undefined;
  let done = 0;
  for (const round of relax(program)) {
    await breathe();
    const elapsed = (performance.now() - began) / 1000;
    if (!round && (++done > steps || elapsed > seconds.most)) break;
    if (!round) continue;
    const doubt =
      Math.abs(round.estimate - round.bound) + Math.abs(round.bound - (latest?.bound ?? -Infinity));
    report({ bound: wholeBound(round.bound, program.constant) });
    latest = round;
    if (doubt <= TOLERANCE * Math.max(round.bound, 1)) break;
    if (done > ROUGH_STEPS && elapsed > seconds.wanted) break;
  }
  if (latest) {
    const prices = problem.storage && new Float64Array(problem.storage.moments);
    for (const [moment, row] of storageRows) prices?.set([latest.rowPrices[row]], moment);
    report({ start: { ...startFrom(problem, selection, latest.values), prices } });
  }
  return { terms: program.termColumn.length };
}

/** A truck that the relaxation docks or turns away by this much is not in doubt. */
const SURE = 0.98;

/** The program with only the trucks in doubt left to decide. */
function narrowed({ program, docks }: SelectionProgram, wanted: Float64Array): Program {
  for (const [i, column] of docks.entries()) {
    if (wanted[i] > SURE) program.lower[column] = 1;
    if (wanted[i] < 1 - SURE) program.upper[column] = program.lower[column];
  }
  return program;
}

interface Brief {
  readonly seconds: number;
  readonly nodes?: number;
  readonly asFlow?: boolean;
  /** The relaxation's answer. Deciding only what it leaves in doubt gives a quick start. */
  readonly wanted?: Float64Array;
}

/** Solves the selection program in whole numbers. It blocks. */
export async function solveSelection(
  { problem, highs: loadHighs }: Workbench,
  { wanted, asFlow, ...limits }: Brief,
  report: Report,
): Promise<void> {
  const [highs, { runHighs }] = await Promise.all([loadHighs(), import("../milp/highs.js")]);
  const groups = (onlySeating(problem) ? byTrucks : byTags)(problem);
  const build = () => selectionProgram(problem, floorsOf(problem), groups, asFlow);
  const selection = build();
  const onBound = (bound: number) => report({ bound: wholeBound(bound, selection.program.constant) });
  const onSolution = (values: Float64Array) => report({ start: startFrom(problem, selection, values) });

  const start = wanted && runHighs(highs, narrowed(build(), wanted), limits).values;
  if (start) onSolution(start);
  const result = runHighs(highs, selection.program, { ...limits, start, onSolution, onBound });
  if (result.values) onSolution(result.values);
  if (result.status !== "infeasible") onBound(result.bound);
}
