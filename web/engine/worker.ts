import "../no-eval.js";
import type { Failure, Live, Reply, Request } from "./messages.js";
import { tasks } from "./tasks.js";

const running = new Map<number, AbortController>();
let lastDay: unknown;
const reply = (message: Reply) => self.postMessage(message);

self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  const { id } = request;
  if ("stop" in request) return running.get(id)?.abort();
  const input = request.sameDay ? { ...request.input, day: lastDay } : request.input;
  if ("day" in input) lastDay = input.day;
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const task = tasks[request.task] as (input: unknown, live: Live) => unknown;
    const output = await task(input, {
      signal: controller.signal,
      onPlan: (plan) => reply({ id, plan }),
    });
    reply({ id, output });
  } catch (error) {
    const { message, problems, tables } = error as Failure;
    reply({ id, failure: { message: message ?? String(error), problems, tables } });
  } finally {
    running.delete(id);
  }
};
