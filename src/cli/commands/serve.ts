import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("serve")
    .description("serve the planner page")
    .option("--port <n>", "0 picks a free one", Number, 8080)
    .option("--data <folder>", "where jobs are stored")
    .action(async ({ port }: { port: number }) => {
      const { buildApp } = await import("../../server/http/app.js");
      console.log(`dockplan is at ${await buildApp().listen({ port, host: "127.0.0.1" })}`);
    });
}
