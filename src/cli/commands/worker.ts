import type { Command } from "commander";
import { count } from "../../domain/text.js";
import type { WorkSettings } from "../../server/settings.js";
import { addExamples } from "../flags.js";
import { addWorkFlags, drainOnSignal, redisOption } from "../service.js";

export function register(program: Command): void {
  const command = program
    .command("worker")
    .description("solve the jobs of a queue in Redis")
    .addOption(redisOption('the one that "serve" or "bench" is given').makeOptionMandatory());
  addWorkFlags(command);
  addExamples(command, "--redis redis://localhost:6379", "--redis redis://localhost:6379 --concurrency 1");

  command.action(async (flags: WorkSettings & { redis: string }) => {
    const { startWorker } = await import("../../server/redis/worker.js");
    drainOnSignal(await startWorker(flags.redis, flags), flags.drain);
    console.log(`dockplan is ready to solve ${count(flags.concurrency, "job")} at a time`);
  });
}
