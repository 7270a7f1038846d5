import { type MessagePort, parentPort } from "node:worker_threads";
import { serveTasks } from "../solver/crew/serve.js";
import { loadHighs } from "./highs.js";

const port = parentPort as MessagePort;

serveTasks(
  { post: (message) => port.postMessage(message), listen: (onMessage) => port.on("message", onMessage) },
  loadHighs,
);
