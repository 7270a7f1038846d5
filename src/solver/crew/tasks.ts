import type { Report, Workbench } from "./workbench.js";

/** Every piece of work that can be handed to a thread. Each is loaded on first use; input and output are plain data. */
const tasks = {
  anneal: async () => (await import("../search/epoch.js")).annealEpoch,
  cool: async () => (await import("../search/cool.js")).cool,
  doll: async () => (await import("../exact/doll-search.js")).searchDoll,
  select: async () => (await import("../bound/select.js")).solveSelection,
  relax: async () => (await import("../bound/select.js")).relaxSelection,
  baseline: async () => (await import("../baseline-task.js")).runBaseline,
  milp: async () => (await import("../milp-task.js")).runMilp,
};

export type TaskName = keyof typeof tasks;
type Task<N extends TaskName> = Awaited<ReturnType<(typeof tasks)[N]>>;
export type Input<N extends TaskName> = Parameters<Task<N>>[1];
export type Output<N extends TaskName> = Awaited<ReturnType<Task<N>>>;

export async function perform<N extends TaskName>(
  bench: Workbench,
  name: N,
  input: Input<N>,
  report: Report,
): Promise<Output<N>> {
  const task = (await tasks[name]()) as (bench: Workbench, input: Input<N>, report: Report) => unknown;
  return (await task(bench, input, report)) as Output<N>;
}
