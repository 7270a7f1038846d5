import { randomUUID } from "node:crypto";
import { Queue } from "bullmq";
import { type Redis, ReplyError } from "ioredis";
import type { Job, Jobs, Order } from "../jobs.js";
import { log } from "../log.js";
import { refusal } from "../problem.js";
import { QUEUE, Records } from "./records.js";

// A job's own failure is an outcome, not an error, so BullMQ only ever retries trouble with Redis.
const DELIVERY = {
  attempts: Number.MAX_SAFE_INTEGER,
  backoff: { type: "fixed", delay: 5000 },
  stackTraceLimit: 1,
  removeOnComplete: true,
  removeOnFail: true,
};

/** The back end for many machines: jobs are in Redis, and `dockplan worker` solves them. */
export class RedisJobs implements Jobs {
  readonly #records: Records;
  readonly #queue: Queue;

  constructor(
    readonly redis: Redis,
    readonly keepSeconds: number,
  ) {
    this.#records = new Records(redis);
    // If the version check met an outage, BullMQ would never use this connection again.
    const options = { prefix: QUEUE.prefix, skipVersionCheck: true, defaultJobOptions: DELIVERY };
    this.#queue = new Queue(QUEUE.name, { connection: redis, ...options }).on("error", () => {});
  }

  add(order: Order): Promise<string> {
    const id = randomUUID();
    return this.#ask(async () => {
      try {
        await this.#records.add(id, order, this.keepSeconds);
        await this.#queue.add(QUEUE.name, {}, { jobId: id });
        return id;
      } catch (error) {
        this.#records.remove(id).catch(() => {});
        throw error;
      }
    });
  }

  find(id: string, seen = 0): Promise<Job | undefined> {
    return this.#ask(() => this.#records.find(id, seen));
  }

  cancel(id: string): Promise<void> {
    return this.#ask(async () => {
      await this.#records.cancel(id);
      // A worker that holds the job keeps it, and stops at its next report.
      if ((await this.#records.find(id, 0))?.state === "cancelled") await this.#queue.remove(id);
    });
  }

  waiting(): Promise<number> {
    return this.#ask(() => this.#queue.getWaitingCount());
  }

  workers(): Promise<number> {
    return this.#ask(() => this.#queue.getWorkersCount());
  }

  async drain(): Promise<void> {
    // The jobs run in the workers, which drain themselves.
  }

  async close(): Promise<void> {
    this.redis.disconnect();
    await this.#queue.close();
  }

  async #ask<T>(question: () => Promise<T>): Promise<T> {
    const unavailable = () => refusal(503, "The job queue in Redis is not available. Try again shortly.");
    if (this.redis.status !== "ready") throw unavailable();
    return question().catch((error) => {
      if (error instanceof ReplyError) log(`Redis refused a command: ${error.message}`);
      throw unavailable();
    });
  }
}
