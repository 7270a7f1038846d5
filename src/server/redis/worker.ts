import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job as Delivery, WaitingError, Worker } from "bullmq";
import type { Progress } from "../../domain/options.js";
import { log } from "../log.js";
import { Runner } from "../runner.js";
import type { WorkSettings } from "../settings.js";
import { connectRedis } from "./connect.js";
import { QUEUE, Records } from "./records.js";

const REPORT_MS = 100;
const PUT_BACK_MS = 3000;
// Solving never blocks this process, so a short lock is safe, and a dead worker's jobs move on within 15 s.
const RECOVERY = {
  lockDuration: 10_000,
  stalledInterval: 2000,
  runRetryDelay: 1000,
  // The runner counts starts, and gives up on a job in the same way for both back ends.
  maxStalledCount: Number.MAX_SAFE_INTEGER,
};

async function solveDelivery(delivery: Delivery, records: Records, runner: Runner): Promise<void> {
  const id = delivery.id as string;
  const stored = await records.start(id);
  if (!stored) return;

  const cancel = new AbortController();
  const unsent: Progress[] = [];
  const report = async () => {
    // Progress that Redis refuses is not worth failing the job for.
    if (await records.report(id, unsent.splice(0)).catch(() => false)) cancel.abort();
  };
  const reporter = setInterval(() => records.redis.status === "ready" && report(), REPORT_MS);
  const onProgress = (progress: Progress) => unsent.push(progress);
  const outcome = await runner.run({ id, ...stored, cancelled: cancel.signal, onProgress });
  clearInterval(reporter);
  await report();

  if (outcome.state !== "queued") return records.finish(id, outcome);
  await records.putBack(id);
  await delivery.moveToWait(delivery.token);
  throw new WaitingError();
}

/** Takes jobs from Redis until the function that it returns is called, which drains. */
export async function startWorker(url: string, settings: WorkSettings) {
  const redis = await connectRedis(url, { waits: true });
  const records = new Records(redis);
  const runner = new Runner(settings);
  const worker = new Worker(QUEUE.name, (delivery) => solveDelivery(delivery, records, runner), {
    connection: redis,
    prefix: QUEUE.prefix,
    concurrency: settings.concurrency,
    ...RECOVERY,
  });
  worker.on("failed", (_, error) => log(`${error.message} The job will be tried again.`));
  worker.on("error", (error) => {
    // An outage is logged once, by the connection.
    if (redis.status === "ready" && !("syscall" in error)) log(error.message);
  });

  return async (deadline: AbortSignal): Promise<void> => {
    // With Redis down, BullMQ would wait for ever. The jobs then move on when their locks run out.
    const givenUp = once(deadline, "abort").then(() => sleep(PUT_BACK_MS));
    await runner.drain(Promise.race([worker.close(), givenUp]), deadline);
    redis.disconnect();
  };
}
