// BullMQ only hands out ids. A job itself is a hash and a list of its progress, so that looking at it never
// fetches its instance, and it expires on time. Each change of state is one script, so the first to finish wins.
import type { Redis } from "ioredis";
import type { Progress } from "../../domain/options.js";
import { type Job, type Order, STORED_VERSION, type State } from "../jobs.js";
import type { Outcome } from "../runner.js";

export const QUEUE = { name: "solve", prefix: "dockplan" } as const;

/** Starts every script, and ends it there unless the job is unfinished. */
const PRELUDE = `
local job, progress = KEYS[1], KEYS[2]
local state, cancel, keep = unpack(redis.call("HMGET", job, "state", "cancel", "keep"))
if state ~= "queued" and state ~= "running" then return false end
local function finish(...)
  redis.call("HSET", job, "state", ...)
  redis.call("HDEL", job, "request")
  redis.call("PEXPIRE", job, keep)
  redis.call("PEXPIRE", progress, keep)
  return false
end
`;

const SCRIPTS = {
  start: `
    if cancel then return finish("cancelled") end
    redis.call("HSET", job, "state", "running")
    redis.call("HINCRBY", job, "starts", 1)
    return redis.call("HMGET", job, "version", "starts", "seconds", "request")`,
  report: `
    for _, entry in ipairs(ARGV) do redis.call("RPUSH", progress, entry) end
    return cancel`,
  cancel: `
    if state == "queued" then return finish("cancelled") end
    return redis.call("HSET", job, "cancel", 1)`,
  putBack: `return redis.call("HSET", job, "state", "queued", "starts", 0)`,
  finish: `return finish(ARGV[1], "plan", ARGV[2], "error", ARGV[3])`,
};

const keysOf = (id: string) => [`${QUEUE.prefix}:job:${id}`, `${QUEUE.prefix}:progress:${id}`] as const;

export class Records {
  constructor(readonly redis: Redis) {}

  async add(id: string, order: Order, keepSeconds: number): Promise<void> {
    const keep = Math.ceil(keepSeconds * 1000);
    await this.redis.hset(keysOf(id)[0], { version: STORED_VERSION, state: "queued", keep, ...order });
  }

  async remove(id: string): Promise<void> {
    await this.redis.del(...keysOf(id));
  }

  async find(id: string, seen: number): Promise<Job | undefined> {
    const [job, list] = keysOf(id);
    // Redis answers in order, so the progress of a finished job is complete.
    const [[state, plan, error], progress] = await Promise.all([
      this.redis.hmget(job, "state", "plan", "error"),
      this.redis.lrange(list, seen, -1),
    ]);
    if (!state) return undefined;
    return {
      state: state as State,
      progress: progress.map((entry) => JSON.parse(entry)),
      plan: plan || undefined,
      error: error ? JSON.parse(error) : undefined,
    };
  }

  /** Marks the job as running, unless it is finished or gone. */
  async start(id: string): Promise<{ order: Order; starts: number } | undefined> {
    const fields = (await this.#run("start", id)) as string[] | null;
    if (!fields) return undefined;
    const [version, starts, seconds, request] = fields;
    if (Number(version) > STORED_VERSION) {
      await this.putBack(id);
      throw new Error(`A newer release of dockplan stored job ${id}. Upgrade this worker.`);
    }
    return { order: { request, seconds: Number(seconds) }, starts: Number(starts) };
  }

  /** Adds progress, and says whether the job has been asked to stop. */
  async report(id: string, progress: readonly Progress[]): Promise<boolean> {
    return Boolean(await this.#run("report", id, ...progress.map((entry) => JSON.stringify(entry))));
  }

  async cancel(id: string): Promise<void> {
    await this.#run("cancel", id);
  }

  async putBack(id: string): Promise<void> {
    await this.#run("putBack", id);
  }

  async finish(id: string, { state, plan = "", error }: Outcome): Promise<void> {
    await this.#run("finish", id, state, plan, error ? JSON.stringify(error) : "");
  }

  #run(script: keyof typeof SCRIPTS, id: string, ...args: string[]): Promise<unknown> {
    return this.redis.eval(PRELUDE + SCRIPTS[script], 2, ...keysOf(id), ...args);
  }
}
