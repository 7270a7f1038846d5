import { clerk } from "../engine/client.js";
import type { Step } from "./record.js";
import { act, getState, type Shown, update } from "./store.js";

const [FEWEST_STEPS, MOST_STEPS] = [10, 200];
// The whole history is stored after each change, so a large day keeps fewer steps.
const MOST_ROWS = 100_000;

function withinLimit(steps: readonly Step[]): Step[] {
  let rows = 0;
  const tooOld = steps.findLastIndex(({ instance }, n) => {
    rows += instance.trucks.length + (instance.shipments?.length ?? 0);
    return steps.length - n > (rows > MOST_ROWS ? FEWEST_STEPS : MOST_STEPS);
  });
  return steps.slice(tooOld + 1);
}

/** Shows a new step, which undo can take back. */
export function addStep(shown: Shown, status: string): void {
  const { day, violations, ...step } = shown;
  const { steps, position } = getState();
  const kept = withinLimit([...steps.slice(0, position + 1), step]);
  update({ steps: kept, position: kept.length - 1, shown, status });
}

/** Changes the step on show without adding to the history. */
export function amendStep(shown: Shown): void {
  const { day, violations, ...step } = shown;
  const { steps, position } = getState();
  update({ steps: steps.with(position, step), shown });
}

/** A plan from the history or from storage is checked again before it is shown. */
export async function reopen(step: Step): Promise<Shown> {
  const { shown } = getState();
  const day = shown?.instance === step.instance ? shown.day : await clerk("open", step.instance);
  const violations = step.plan ? await clerk("check", { day, plan: step.plan }) : [];
  return { ...step, day, violations };
}

function travel(by: -1 | 1): void {
  act(async () => {
    const { steps, position, shown, selection } = getState();
    const step = steps[position + by];
    if (!step) return;
    update({
      shown: await reopen(step),
      position: position + by,
      selection: step.source === shown?.source ? selection : {},
      status: by < 0 ? `Undone: ${steps[position].label}.` : `Redone: ${step.label}.`,
    });
  });
}

export const undo = () => travel(-1);
export const redo = () => travel(1);
