// Starts the service's processes for a measurement, on loopback and in a temporary folder.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Calls `use` with the URL of a server: on Redis with so many one-job workers, or embedded if there are none. */
export async function withFleet<T>(workers: number, use: (url: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "dockplan-"));
  const children: ChildProcess[] = [];
  const { DOCKPLAN_TOKEN, DOCKPLAN_REDIS, ...env } = process.env;

  function start(command: string, args: string[], ready: RegExp): Promise<string> {
    const child = spawn(command, args, { env, stdio: ["ignore", "pipe", "inherit"] });
    children.unshift(child);
    return new Promise((resolve, reject) => {
      child.on("error", reject).on("exit", () => reject(new Error(`${command} ended before it was ready.`)));
      createInterface(child.stdout).on("line", (line) => {
        const found = ready.exec(line);
        if (found) resolve(found[0]);
      });
    });
  }
  const dockplan = (args: string[], ready: RegExp) => start(process.execPath, [MAIN, ...args], ready);

  async function startRedis(): Promise<string> {
    const port = await freePort();
    const settings = `--bind 127.0.0.1 --port ${port} --appendonly yes --appendfsync always`.split(" ");
    await start("redis-server", [...settings, "--dir", folder], /Ready to accept/);
    return `redis://127.0.0.1:${port}`;
  }

  try {
    const backEnd = workers > 0 ? ["--redis", await startRedis()] : ["--data", folder];
    for (let w = 0; w < workers; w++) await dockplan(["worker", ...backEnd, "--concurrency", "1"], /ready/);
    return await use(await dockplan(["serve", "--port", "0", ...backEnd], /http:\S+/));
  } finally {
    for (const child of children) if (child.kill("SIGKILL")) await once(child, "exit");
    rmSync(folder, { recursive: true, force: true });
  }
}
