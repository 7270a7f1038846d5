// Runs the built command as a user would; `npm test` builds it first.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

interface RunOptions {
  /** The project's root by default, so that `examples/day.json` is found. */
  cwd?: string;
  env?: Record<string, string>;
  /** Flags for Node itself. */
  node?: string[];
}

interface Run {
  code: number | null;
  stdout: string;
  stderr: string;
}

export function startCli(args: string[], { cwd = ROOT, env, node = [] }: RunOptions = {}) {
  const { COLUMNS, FORCE_COLOR, NO_COLOR, ...inherited } = process.env;
  return spawn(process.execPath, [...node, join(ROOT, "dist/cli/main.js"), ...args], {
    cwd,
    env: { ...inherited, ...env },
  });
}

/** What a started command has printed by the time it ends. */
export function finished(child: ChildProcessWithoutNullStreams): Promise<Run> {
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...printed }));
  });
}

export function runCli(args: string[], options: RunOptions & { input?: string | Uint8Array } = {}) {
  const child = startCli(args, options);
  // A command that refuses its arguments never reads its input.
  child.stdin.on("error", () => {}).end(options.input);
  return finished(child);
}

/** An empty folder that is removed when the running test ends. */
export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "dockplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
