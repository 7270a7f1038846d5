import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Instance } from "../domain/instance.js";
import { DEFAULT_TIME_LIMIT, type Progress, type Settings } from "../domain/options.js";
import { type Problem, Refusal } from "./problem.js";

/** Of stored jobs, in files and in Redis. Every release must read all earlier ones. */
export const STORED_VERSION = 1;
export const stateSchema = z.enum(["queued", "running", "done", "failed", "cancelled"]);
export type State = z.output<typeof stateSchema>;

export const progressSchema = z.object({
  elapsed: z.number().describe("Seconds since the start"),
  cost: z.number(),
  lowerBound: z.number().nullable(),
  docked: z.number(),
  palletsMoved: z.number(),
}) satisfies z.ZodType<Progress>;

const FIRST_LOOK_MS = 10;
const SLOWEST_LOOK_MS = 250;

// Instances and plans travel as JSON text, so that the process that answers HTTP never parses a large one.

/** A request that has passed every check. */
export interface Order {
  /** `{ instance, options }`. */
  readonly request: string;
  /** The longest that it may run. */
  readonly seconds: number;
}

export interface Job {
  readonly state: State;
  readonly progress: readonly Progress[];
  readonly plan?: string;
  readonly error?: Problem;
}

/** A back end. Its methods throw a `Refusal` with status 503 while its storage is out of reach. */
export interface Jobs {
  /** Resolves to the id once the job is safely stored. */
  add(order: Order): Promise<string>;
  /** The job, without the first `seen` entries of its progress. */
  find(id: string, seen?: number): Promise<Job | undefined>;
  /** Asks the job to stop, if it is there and unfinished. */
  cancel(id: string): Promise<void>;
  /** How many jobs are queued. */
  waiting(): Promise<number>;
  /** Starts no more jobs in this process, lets its running ones finish until `deadline`, and leaves the rest stored. */
  drain(deadline: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

export const isJobId = (id: string) => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id);
export const isFinished = ({ state }: Job) => state !== "queued" && state !== "running";

export function orderOf(instance: Instance, settings: Settings, mostSeconds: number): Order {
  const usual = settings.iterations === undefined ? Math.min(DEFAULT_TIME_LIMIT, mostSeconds) : undefined;
  const timeLimit = settings.timeLimit ?? usual;
  const request = JSON.stringify({ instance, options: { ...settings, timeLimit } });
  return { request, seconds: Math.min(timeLimit ?? mostSeconds, mostSeconds) };
}

/**
 * The job a few times a second, with only its new progress, until it is finished or gone, or `signal` aborts.
 * Unlike a subscription, looking again misses nothing across an outage.
 */
export async function* follow(jobs: Jobs, id: string, signal?: AbortSignal): AsyncGenerator<Job> {
  let seen = 0;
  for (let pause = FIRST_LOOK_MS; ; pause = Math.min(1.5 * pause, SLOWEST_LOOK_MS)) {
    const lastLook = signal?.aborted;
    try {
      const job = await jobs.find(id, seen);
      if (!job) return;
      yield job;
      if (isFinished(job)) return;
      seen += job.progress.length;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    if (lastLook) return;
    await sleep(pause);
  }
}
