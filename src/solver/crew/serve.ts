import type { Highs } from "highs";
import type { Port } from "../platform.js";
import { type Input, perform, type TaskName } from "./tasks.js";
import type { Finding, Workbench } from "./workbench.js";

export type Order =
  Pick<Workbench, "problem" | "kernel"> | { readonly task: TaskName; readonly input: Input<TaskName> };
export type Answer = { readonly finding: Finding } | { readonly output: unknown } | { readonly error: Error };

/** The whole life of a solver's thread: it is given the problem, then one task after another. */
export function serveTasks(port: Port, highs: () => Promise<Highs>): void {
  const answer = (message: Answer) => port.post(message);
  let bench: Workbench;
  port.listen((message) => {
    const order = message as Order;
    if ("problem" in order) {
      bench = { ...order, highs, breathe: async () => {} };
      return;
    }
    perform(bench, order.task, order.input, (finding) => answer({ finding })).then(
      (output) => answer({ output }),
      (error) => answer({ error: error instanceof Error ? error : new Error(String(error)) }),
    );
  });
}
