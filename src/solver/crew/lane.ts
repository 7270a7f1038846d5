import type { Thread } from "../platform.js";
import type { Answer, Order } from "./serve.js";
import { type Input, type Output, perform, type TaskName } from "./tasks.js";
import type { Report, Workbench } from "./workbench.js";

/** Somewhere to run tasks, one at a time. */
export interface Lane {
  run<N extends TaskName>(task: N, input: Input<N>, report?: Report): Promise<Output<N>>;
}

export interface ThreadLane extends Lane {
  /** Ends the thread. Its task, if it has one, fails with `reason`. */
  end(reason: Error): Promise<unknown>;
}

const ignore: Report = () => {};

/** The caller's own thread, which costs nothing to start. */
export function localLane(bench: Workbench): Lane {
  return {
    run: (task, input, report = ignore) => bench.breathe().then(() => perform(bench, task, input, report)),
  };
}

export function threadLane(thread: Thread, { problem, kernel }: Workbench): ThreadLane {
  let current: { resolve(output: never): void; reject(error: unknown): void; report: Report } | undefined;
  let failure: Error | undefined;
  let ended: Promise<unknown> | undefined;
  const fail = (error: Error) => {
    failure ??= error;
    current?.reject(failure);
    current = undefined;
  };
  thread.onFailure(fail);
  thread.listen((message) => {
    const answer = message as Answer;
    try {
      if ("finding" in answer) current?.report(answer.finding);
      else if ("output" in answer) current?.resolve(answer.output as never);
      else current?.reject(answer.error);
    } catch (error) {
      current?.reject(error);
    }
  });
  thread.post({ problem, kernel } satisfies Order);
  return {
    run: (task, input, report = ignore) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        current = { resolve, reject, report };
        thread.post({ task, input } satisfies Order);
      }),
    end(reason) {
      fail(reason);
      ended ??= Promise.resolve(thread.end());
      return ended;
    },
  };
}
