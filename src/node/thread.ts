import { type MessagePort, parentPort } from "node:worker_threads";
import type { Highs } from "highs";
import { serveTasks } from "../solver/crew/serve.js";

/** The package's types describe its CommonJS build, whose default export lies one level deeper. */
async function loadHighs(): Promise<Highs> {
  const load = (await import("highs")).default as unknown as () => Promise<Highs>;
  return load();
}

const port = parentPort as MessagePort;

serveTasks(
  { post: (message) => port.postMessage(message), listen: (onMessage) => port.on("message", onMessage) },
  loadHighs,
);
