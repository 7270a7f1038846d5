// What `serve` and `worker` share.
import { type Command, Option } from "commander";
import type { z } from "zod";
import { count } from "../domain/text.js";
import { log } from "../server/log.js";
import { workSchema } from "../server/settings.js";
import { checkedOption } from "./flags.js";

// `npm start` passes on a Ctrl-C that the terminal has already sent here.
const SIGNAL_ECHO_MS = 500;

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
}
