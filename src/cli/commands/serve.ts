import type { Command } from "commander";
import { type ServerSettings, serverSchema, type WorkSettings, workSchema } from "../../server/settings.js";
import { addExamples } from "../flags.js";
import { addFlags, addWorkFlags, drainOnSignal, redisOption } from "../service.js";

export function register(program: Command): void {
  const command = program
    .command("serve")
    .description("serve the planner page and the HTTP API")
    .option("--host <address>", "any but loopback needs DOCKPLAN_TOKEN to be set", "127.0.0.1")
    .option("--data <folder>", "where jobs are stored (default: your data folder)")
    .addOption(
      redisOption('keep jobs in Redis, for "dockplan worker" to solve').conflicts([
        "data",
        ...Object.keys(workSchema.shape),
      ]),
    );
  addFlags(command, serverSchema, {
    port: ["--port <n>", "0 picks a free one"],
    maxBody: ["--max-body <MB>", "the largest request"],
    maxTimeLimit: ["--max-time-limit <seconds>", "the longest that a job may run"],
    maxQueue: ["--max-queue <n>", "the most jobs that may wait"],
    keep: ["--keep <hours>", "how long finished jobs can be read"],
  });
  addWorkFlags(command);
  addExamples(command, "--port 8080", "--data ./dockplan-data", "--redis redis://localhost:6379");

  command.action(async (flags: ServerSettings & WorkSettings) => {
    const { startServer } = await import("../../server/serve.js");
    const { url, drain } = await startServer({ ...flags, token: process.env.DOCKPLAN_TOKEN });
    drainOnSignal(drain, flags.drain);
    console.log(`dockplan is at ${url}`);
  });
}
