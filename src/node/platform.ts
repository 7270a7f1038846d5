import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Platform } from "../solver/platform.js";

// Through dist, so that the built files are found from src too, as in the tests.
const KERNEL = new URL("../../dist/kernel.wasm", import.meta.url);
const THREAD = new URL("../../dist/node/thread.js", import.meta.url);

let kernel: Promise<WebAssembly.Module> | undefined;

export const nodePlatform: Platform = {
  cores: availableParallelism(),
  kernel() {
    kernel ??= readFile(KERNEL).then((bytes) => new WebAssembly.Module(bytes));
    return kernel;
  },
  spawn() {
    // The caller's flags, such as --input-type, are not meant for this file.
    const worker = new Worker(THREAD, { execArgv: [] });
    return {
      post: (message) => worker.postMessage(message),
      listen: (onMessage) => worker.on("message", onMessage),
      onFailure: (listener) => worker.on("error", listener),
      end: () => worker.terminate(),
    };
  },
  pause: () => setImmediate(),
};
