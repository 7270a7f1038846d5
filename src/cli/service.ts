// What `serve` and `worker` share.
import { type Command, Option } from "commander";
import type { z } from "zod";
import { count } from "../domain/text.js";
import { log } from "../server/log.js";
import { workSchema } from "../server/settings.js";
import { SIGNAL_ECHO_MS } from "./exit.js";
import { checkedOption } from "./flags.js";

const PARENT_CHECK_MS = 250;

/** A flag for each field of `schema`, with its default. */
export function addFlags<Name extends string>(
  command: Command,
  schema: z.ZodObject<Record<Name, z.ZodType>>,
  flags: Record<Name, readonly [flags: string, description: string]>,
): void {
  for (const name of Object.keys(flags) as Name[]) {
    const field = schema.shape[name];
    const [usage, description] = flags[name];
    command.addOption(checkedOption(usage, description, field).default(field.parse(undefined)));
  }
}

export function addWorkFlags(command: Command): void {
  addFlags(command, workSchema, {
    concurrency: ["--concurrency <n>", "jobs at a time, which share the cores equally"],
    jobMemory: ["--job-memory <MB>", "a job that needs more fails"],
    drain: ["--drain <seconds>", "how long running jobs may go on after SIGTERM"],
  });
}

/** The variable keeps a password out of the list of processes. */
export const redisOption = (description: string) =>
  new Option("--redis <url>", description).env("DOCKPLAN_REDIS");

/** SIGTERM to `npm start` reaches only its shell, and Debian's dies of it without passing it on. */
function whenNpmStartEnds(then: () => void): void {
  const { ppid, env } = process;
  if (env.npm_package_name !== "dockplan" || env.npm_lifecycle_event !== "start") return;
  setInterval(() => process.ppid !== ppid && then(), PARENT_CHECK_MS).unref();
}

/** Drains and exits on SIGTERM or Ctrl-C. The deadline comes after `seconds`, or with a second signal. */
export function drainOnSignal(drain: (deadline: AbortSignal) => Promise<void>, seconds: number): void {
  const deadline = new AbortController();
  let since: number | undefined;
  const stop = async () => {
    if (since !== undefined) {
      if (performance.now() - since > SIGNAL_ECHO_MS) deadline.abort();
      return;
    }
    since = performance.now();
    log(`Stopping. Running jobs have ${count(seconds, "second")} to finish; the rest stay queued.`);
    setTimeout(() => deadline.abort(), seconds * 1000);
    await drain(deadline.signal);
    process.exit();
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  whenNpmStartEnds(() => since === undefined && stop());
}
