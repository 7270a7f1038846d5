import { spawn } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { finished, runCli } from "../support/cli.js";
import { expectProblem } from "./support/client.js";
import { ENDLESS, hard, small } from "./support/days.js";
import { CLEAN_ENV, eventually, newFolder, startServer } from "./support/processes.js";

const stored = (n: number) => `00000000-0000-4000-8000-00000000000${n}`;
const [QUEUED, DONE, FAILED, CANCELLED] = [1, 2, 3, 4].map(stored);

/** Written by release 1.0. Never change these files: every later release has to open them. */
function folderOfVersion1(): string {
  const data = newFolder();
  cpSync(new URL("../fixtures/data-v1/jobs", import.meta.url), join(data, "jobs"), { recursive: true });
  return data;
}

async function expectRefusal(flags: string[], message: string) {
  const { code, stderr } = await runCli(["serve", ...flags], { env: CLEAN_ENV });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
}

test("jobs stored in version 1 open", async () => {
  const server = await startServer(["--data", folderOfVersion1()]);
  for (const id of [QUEUED, DONE]) {
    expect(await server.result(id)).toMatchObject({ state: "done", plan: { cost: { total: 11 } } });
  }
  expect(await server.job(FAILED)).toMatchObject({ state: "failed", error: { status: 500 } });
  expect(await server.job(CANCELLED)).toEqual({ id: CANCELLED, state: "cancelled" });
});

test("an unreadable job fails alone, is named in the log, and is left on disk", async () => {
  const data = folderOfVersion1();
  const file = (name: string) => join(data, "jobs", name);
  const order = readFileSync(file(`${QUEUED}.order`), "utf8");
  const faults = [
    [`${stored(5)}.order`, order.slice(0, -20), "damaged or cut off"],
    [`${stored(6)}.order`, order.replace('"version":1', '"version":2'), "a newer release"],
    [`${stored(7)}.result`, "\0\0\0", "damaged or cut off"],
  ];
  for (const [name, text] of faults) writeFileSync(file(name), text);
  writeFileSync(file("notes.order"), "not ours");

  const server = await startServer(["--data", data]);
  for (const [name, text, reason] of faults) {
    const { state, error } = await server.result(name.split(".")[0]);
    expect([state, error.detail]).toEqual(["failed", expect.stringContaining(reason)]);
    await eventually(() => expect(server.printed()).toContain(`${file(name)} cannot be read`));
    expect(readFileSync(file(name), "utf8")).toBe(text);
  }
  expect((await server.result(QUEUED)).state).toBe("done");
});

test("expired jobs leave the disk", async () => {
  const data = folderOfVersion1();
  await startServer(["--data", data, "--keep", "0.0001"]);
  await eventually(() => expect(readdirSync(join(data, "jobs"))).toEqual([]));
});

test("a job under which the server keeps dying is given up", async () => {
  const data = newFolder();
  let server = await startServer(["--data", data]);
  const id = await server.submit(hard, ENDLESS);
  for (let starts = 1; starts <= 5; starts++) {
    await eventually(() => expect(readFileSync(join(data, "jobs", `${id}.starts`))).toHaveLength(starts));
    await server.stop("SIGKILL");
    server = await startServer(["--data", data]);
  }
  expect((await server.result(id)).error.detail).toMatch("died 5 times");
});

test("while draining, new work and /healthz get 503; a second signal ends the drain", async () => {
  const data = newFolder();
  const server = await startServer(["--data", data, "--drain", "300"]);
  const id = await server.underWay(await server.submit(hard, ENDLESS));
  server.stop("SIGTERM");
  await eventually(async () => expectProblem(await server.call("GET", "/healthz"), 503, "stopping"));
  expectProblem(await server.call("POST", "/v1/jobs", { instance: small }), 503, "stopping");
  expect((await server.job(id)).state).toBe("running");
  await eventually(() => {
    server.stop("SIGINT");
    expect(server.child.exitCode).toBe(0);
  });
  expect(readdirSync(join(data, "jobs"))).toEqual([`${id}.order`]);
});

test("under npm start, the server drains when the shell between them is killed", async () => {
  const env = { ...process.env, ...CLEAN_ENV, npm_package_name: "dockplan", npm_lifecycle_event: "start" };
  const line = '"$0" dist/cli/main.js serve --port 0 --data "$1"; exit';
  const shell = spawn("sh", ["-c", line, process.execPath, newFolder()], { env });
  shell.stdout.once("data", () => shell.kill("SIGTERM"));
  // The streams close only when the server has ended too.
  expect((await finished(shell)).stderr).toMatch("Stopping");
});

test("a job that cannot be stored is not accepted", async () => {
  const data = newFolder();
  const server = await startServer(["--data", data]);
  rmSync(join(data, "jobs"), { recursive: true });
  expectProblem(await server.call("POST", "/v1/jobs", { instance: small }), 503, "cannot write");
});

test.each(["short", "long".repeat(30)])(
  "a folder or port in use is refused, until it is free (%#)",
  async (name) => {
    const data = join(newFolder(), name);
    const first = await startServer(["--data", data]);
    const { port } = new URL(first.url);
    await expectRefusal(["--port", "0", "--data", data], "Another dockplan server is using this folder");
    await expectRefusal(["--port", port, "--data", newFolder()], `Port ${port} is in use`);
    await first.stop("SIGKILL");
    expect(await (await startServer(["--data", data])).stop("SIGTERM")).toBe(0);
    expect(existsSync(join(data, "lock"))).toBe(false);
  },
);

test("a folder that cannot be written is refused", async () => {
  const file = join(newFolder(), "file");
  writeFileSync(file, "");
  await expectRefusal(["--port", "0", "--data", file], `${file}: Jobs cannot be stored here`);
});
