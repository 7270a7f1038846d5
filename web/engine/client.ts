import type { Input, Live, Output, Reply, Request, Task } from "./messages.js";

export const BROKEN = {
  message: "The planner's engine did not start, or stopped. Reload the page to try again.",
};

/** A function that runs tasks in a worker of its own. It rejects with a `Failure`. */
function engine() {
  const waiting = new Map<number, (reply: Reply) => void>();
  let worker: Worker | undefined;
  let lastId = 0;
  let dayInWorker: unknown;

  function start(): Worker {
    const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    started.onmessage = ({ data }: MessageEvent<Reply>) => waiting.get(data.id)?.(data);
    started.onerror = () => {
      started.terminate();
      worker = dayInWorker = undefined;
      for (const [id, hear] of waiting) hear({ id, failure: BROKEN });
    };
    return started;
  }

  function send(request: Request): void {
    worker ??= start();
    worker.postMessage(request);
  }

  return <T extends Task>(task: T, input: Input<T>, { signal, onPlan }: Live = {}) =>
    new Promise<Output<T>>((resolve, reject) => {
      const id = ++lastId;
      const stop = () => send({ id, stop: true });
      waiting.set(id, (reply) => {
        if ("plan" in reply) return onPlan?.(reply.plan);
        waiting.delete(id);
        signal?.removeEventListener("abort", stop);
        if ("failure" in reply) reject(reply.failure);
        else resolve(reply.output as Output<T>);
      });
      const { day } = input as { day?: unknown };
      const sameDay = day !== undefined && day === dayInWorker;
      dayInWorker = day ?? dayInWorker;
      send({ id, task, input: sameDay ? { ...input, day: undefined } : input, sameDay });
      if (signal?.aborted) stop();
      else signal?.addEventListener("abort", stop);
    });
}

/** Solving has a worker to itself, so that reading, checking and writing never wait for it. */
export const solver = engine();
export const clerk = engine();
