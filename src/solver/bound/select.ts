import { Berths, byArrival, fillDoors, plainestFirst } from "../berths.js";
import type { Report, Workbench } from "../crew/workbench.js";
import { runHighs } from "../milp/highs.js";
import type { Problem } from "../problem.js";
import { byTags, type DoorGroups } from "./door-groups.js";
import { floorsOf, wholeBound } from "./floors.js";
import { type SelectionProgram, selectionProgram } from "./selection-program.js";

/** Gives doors to the trucks that the program chose, in order of arrival; then to others, the likeliest first. */
function seat(problem: Problem, groups: DoorGroups, { seats }: SelectionProgram, values: Float64Array) {
  const berths = new Berths(problem);
  const share = (i: number) => seats.reduce((total, seat) => total + (values[seat[i]] ?? 0), 0);
  const anywhere = plainestFirst(problem);
  const choices = groups.map((group) => anywhere.filter((k) => group.includes(k)));
  const wanted = byArrival(problem).filter((i) => share(i) > 0.5);
  for (const i of wanted) berths.dockAtFirst(i, [problem.home[i]]);
  for (const i of wanted) {
    const shares = seats.map((seat) => values[seat[i]] ?? 0);
    berths.dockAtFirst(i, choices[shares.indexOf(Math.max(...shares))]);
  }
  for (const i of wanted) berths.dockAtFirst(i, anywhere);
  return fillDoors(problem, berths.doors);
}

/** Solves the selection program, for its bound and for a start that has the right trucks. It blocks. */
export async function selectTrucks(
  { problem, highs: loadHighs }: Workbench,
  { seconds, nodes }: { seconds?: number; nodes?: number },
  report: Report,
): Promise<void> {
  const highs = await loadHighs();
  const floors = floorsOf(problem);
  const groups = byTags(problem);
  const selection = selectionProgram(problem, floors, groups);
  const { program, storageRows } = selection;
  const onBound = (bound: number) => report({ bound: wholeBound(bound, program.constant) });

  const relaxed = runHighs(highs, program, { relax: true, seconds });
  if (!relaxed.values) return;
  const prices = problem.storage && new Float64Array(problem.storage.moments);
  for (const [moment, row] of storageRows)
    prices?.set([Math.max(0, -(relaxed.rowDuals?.[row] ?? 0))], moment);
  const onSolution = (values: Float64Array) =>
    report({ start: { doors: seat(problem, groups, selection, values), prices } });
  onSolution(relaxed.values);
  onBound(relaxed.bound);
  const result = runHighs(highs, program, { seconds, nodes, onSolution, onBound });
  if (result.status !== "infeasible") onBound(result.bound);
}
