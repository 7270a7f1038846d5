import { randomUUID } from "node:crypto";
import type { Progress } from "../../domain/options.js";
import { count } from "../../domain/text.js";
import type { Job, Jobs, Order } from "../jobs.js";
import { log } from "../log.js";
import { problemOf } from "../problem.js";
import { type Outcome, Runner } from "../runner.js";
import type { WorkSettings } from "../settings.js";
import type { JobFolder } from "./job-folder.js";

/** A job whose result is not on disk. */
interface Live {
  readonly id: string;
  readonly progress: Progress[];
  readonly cancel: AbortController;
  outcome: Outcome;
}

const LONGEST_SWEEP_PAUSE_MS = 10 * 60_000;
const SHORTEST_SWEEP_PAUSE_MS = 1000;

const failure = (error: unknown): Job => ({ state: "failed", progress: [], error: problemOf(error) });

/** The back end that needs no other service: jobs are files, and this process has them solved. */
export class EmbeddedJobs implements Jobs {
  readonly #live = new Map<string, Live>();
  readonly #queue = new Set<Live>();
  readonly #running = new Set<Promise<void>>();
  readonly #runner: Runner;
  readonly #sweeper: NodeJS.Timeout;
  #slots: number;

  constructor(
    readonly folder: JobFolder,
    unfinished: readonly string[],
    settings: WorkSettings,
  ) {
    this.#runner = new Runner(settings);
    this.#slots = settings.concurrency;
    const sweep = () => folder.removeExpired().catch((error) => log(error.message));
    const pause = Math.max(Math.min(folder.keepMs, LONGEST_SWEEP_PAUSE_MS), SHORTEST_SWEEP_PAUSE_MS);
    this.#sweeper = setInterval(sweep, pause);
    sweep();
    if (unfinished.length > 0) log(`Taking up ${count(unfinished.length, "unfinished job")}.`);
    for (const id of unfinished) this.#enqueue(id);
  }

  async add(order: Order): Promise<string> {
    const id = randomUUID();
    await this.folder.add(id, order);
    this.#enqueue(id);
    return id;
  }

  async find(id: string, seen = 0): Promise<Job | undefined> {
    const live = this.#live.get(id);
    const job = live
      ? { ...live.outcome, progress: live.progress }
      : await this.folder.result(id).catch(failure);
    return job && { ...job, progress: job.progress.slice(seen) };
  }

  async cancel(id: string): Promise<void> {
    const live = this.#live.get(id);
    if (live && this.#queue.delete(live)) await this.#finish(live, { state: "cancelled" });
    else live?.cancel.abort();
  }

  async waiting(): Promise<number> {
    return this.#queue.size;
  }

  async drain(deadline: AbortSignal): Promise<void> {
    this.#slots = 0;
    await this.#runner.drain(Promise.all(this.#running), deadline);
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    this.folder.close();
  }

  #enqueue(id: string): void {
    const live: Live = { id, progress: [], cancel: new AbortController(), outcome: { state: "queued" } };
    this.#live.set(id, live);
    this.#queue.add(live);
    this.#startNext();
  }

  #startNext(): void {
    const [live] = this.#queue;
    if (!live || this.#running.size >= this.#slots) return;
    this.#queue.delete(live);
    const run = this.#run(live).finally(() => {
      this.#running.delete(run);
      this.#startNext();
    });
    this.#running.add(run);
  }

  async #run(live: Live): Promise<void> {
    const { id, cancel, progress } = live;
    live.outcome = { state: "running" };
    try {
      const stored = await this.folder.start(id);
      const onProgress = (entry: Progress) => progress.push(entry);
      const outcome = await this.#runner.run({ id, ...stored, cancelled: cancel.signal, onProgress });
      if (outcome.state !== "queued") return await this.#finish(live, outcome);
      live.outcome = outcome;
      await this.folder.putBack(id);
    } catch (error) {
      // The unreadable file stays, for the operator or a newer release to mend.
      live.outcome = failure(error);
    }
  }

  async #finish(live: Live, outcome: Outcome): Promise<void> {
    try {
      await this.folder.finish(live.id, { ...outcome, progress: live.progress });
      this.#live.delete(live.id);
    } catch {
      // With the disk full, the result is served from memory, and a restart solves the job again.
      live.outcome = outcome;
    }
  }
}
