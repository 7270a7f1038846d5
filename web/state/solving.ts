import type { Time } from "../../src/domain/instance.js";
import type { Plan } from "../../src/domain/plan.js";
import { count } from "../../src/domain/text.js";
import { amount, prose } from "../../src/report/drawing/labels.js";
import { solver } from "../engine/client.js";
import { addStep, amendStep } from "./history.js";
import { actOnDay, getState, type Shown, update } from "./store.js";

function solveOptions() {
  const { objective, timeLimit } = getState().settings;
  return { objective, timeLimit };
}

/** Shows each plan of one run. They make one step between them, so one undo takes the whole run back. */
function follow(shown: Shown, label: string, now?: Time): (plan: Plan) => void {
  let hasStep = !shown.plan;
  return (plan) => {
    const next = {
      ...shown,
      label: shown.plan ? label : shown.label,
      plan,
      violations: [],
      byHand: false,
      newcomers: undefined,
      now,
    };
    if (hasStep) amendStep(next);
    else addStep(next, "");
    hasStep = true;
  };
}

export async function solveShown(shown: Shown, signal: AbortSignal): Promise<void> {
  const options = solveOptions();
  const onPlan = follow(shown, "Solve");
  update({ busy: { label: "Solving", seconds: options.timeLimit }, status: "" });
  const plan = await solver("solve", { day: shown.day, options }, { signal, onPlan });
  onPlan(plan);
  const ending = plan.status === "optimal" ? "Solved" : signal.aborted ? "Stopped" : "Done";
  update({
    status: `${ending}: ${count(plan.totals.docked, "truck")} docked, cost ${amount(plan.cost.total)}.`,
  });
}

export const solve = () => actOnDay(solveShown);

export function replan(now: Time): void {
  actOnDay(async (shown, signal) => {
    if (!shown.plan) return;
    const options = { ...solveOptions(), now };
    const onPlan = follow(shown, prose(`Replan from ${now}`), now);
    update({ busy: { label: "Replanning", seconds: options.timeLimit }, selection: {}, status: "" });
    const newcomers = new Set(shown.newcomers);
    const assignments = shown.plan.assignments.filter(
      ({ truck, door }) => door !== null || !newcomers.has(truck),
    );
    const earlier = { ...shown.plan, assignments };
    const plan = await solver("replan", { day: shown.day, plan: earlier, options }, { signal, onPlan });
    onPlan(plan);
    update({
      status: `Replanned from ${prose(String(now))}: ${count(plan.changes?.length ?? 0, "door")} changed.`,
    });
  });
}

export function compareModels(): void {
  actOnDay(async (shown, signal) => {
    const options = solveOptions();
    update({ busy: { label: "Comparing", seconds: options.timeLimit }, status: "" });
    amendStep({ ...shown, comparison: await solver("compare", { day: shown.day, options }, { signal }) });
  });
}
