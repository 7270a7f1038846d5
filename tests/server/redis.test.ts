import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { InputError, UnsatisfiableError } from "../../src/domain/errors.js";
import { remoteSolver } from "../../src/server/remote-solver.js";
import { runCli } from "../support/cli.js";
import { expectProblem } from "./support/client.js";
import { clashingPins, ENDLESS, expectValid, hard, small } from "./support/days.js";
import {
  CLEAN_ENV,
  eventually,
  redisServer,
  startRedis,
  startServer,
  startWorker,
} from "./support/processes.js";

describe.skipIf(!redisServer)("with Redis", () => {
  test("an outage gives 503, loses nothing, and ends by itself; the password is never printed", async () => {
    const redis = await startRedis("hunter2");
    const [server, worker] = await Promise.all([startServer(["--redis", redis.url]), startWorker(redis.url)]);
    const id = await server.underWay(await server.submit(hard, { timeLimit: 1 }));
    await redis.stop("SIGKILL");
    expectProblem(await server.call("POST", "/v1/jobs", { instance: small }), 503, "Redis");
    expectProblem(await server.call("GET", `/v1/jobs/${id}`), 503, "Redis");
    const latecomer = await startServer([], { DOCKPLAN_REDIS: redis.url });
    expectProblem(await latecomer.call("GET", "/healthz"), 503, "Redis");

    await redis.restart();
    for (const each of [server, latecomer]) {
      await eventually(async () => expect((await each.call("GET", "/healthz")).status).toBe(200));
      expect((await each.result(await each.submit(small))).plan.cost.total).toBe(11);
    }
    expectValid(hard, (await latecomer.result(id)).plan);
    for (const { printed } of [server, latecomer, worker]) {
      expect(printed()).toMatch(/out of reach[\s\S]*is back/);
      expect(printed()).not.toContain("hunter2");
    }
  });

  test("a Redis that hangs gives 503, and keeps nobody from stopping", async () => {
    const redis = await startRedis();
    const [server, worker] = await Promise.all([
      startServer(["--redis", redis.url]),
      startWorker(redis.url, ["--drain", "0"]),
    ]);
    await server.underWay(await server.submit(hard, ENDLESS));
    redis.child.kill("SIGSTOP");
    const exit = worker.stop("SIGTERM");
    expectProblem(await server.call("GET", "/healthz"), 503, "Redis");
    expect([await exit, await server.stop("SIGTERM")]).toEqual([0, 0]);
  });

  test("a wrong password or URL is refused without being shown", async () => {
    const { url } = await startRedis("hunter2");
    const cases = [
      [["worker"], url.replace("hunter2", "hunter3"), "Check the user and password"],
      [["serve", "--port", "0"], url.replace("redis:", "http:"), "not a Redis URL"],
    ] as const;
    for (const [command, wrong, message] of cases) {
      const { code, stderr } = await runCli([...command, "--redis", wrong], { env: CLEAN_ENV });
      expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
      expect(stderr).not.toContain("hunter");
    }
  });

  test("jobs of version 1 open, one whose workers keep dying is given up, and all of a job expires", async () => {
    const { url } = await startRedis();
    const redis = new Redis(url).on("error", () => {});
    onTestFinished(() => redis.disconnect());
    const queue = new Queue("solve", { connection: redis, prefix: "dockplan" }).on("error", () => {});
    // As release 1.0 stores a job. Never change it: every later release has to open it.
    const store = async (starts: number) => {
      const id = crypto.randomUUID();
      const options = { model: "corrected", objective: "cost", method: "auto", seed: 1, timeLimit: 10 };
      const request = JSON.stringify({ instance: small, options });
      const job = { version: 1, state: "queued", keep: 3_600_000, seconds: 10, request, starts };
      await redis.hset(`dockplan:job:${id}`, job);
      await queue.add("solve", {}, { jobId: id, removeOnComplete: true });
      return id;
    };
    const [doomed, lucky] = [await store(5), await store(4)];
    const server = await startServer(["--redis", url]);
    await startWorker(url);
    expect((await server.result(doomed)).error.detail).toMatch("died 5 times");
    expect((await server.result(lucky)).plan.cost.total).toBe(11);
    const { id } = await server.result(await server.submit(small));
    await eventually(async () => {
      const keys = await redis.keys(`*${id}*`);
      expect(keys).toHaveLength(2);
      for (const key of keys) expect(await redis.ttl(key)).toBeGreaterThan(0);
    });
  });

  test("remoteSolver acts like solve: progress, stopping and errors", async () => {
    const { url } = await startRedis();
    await startWorker(url);
    const { solve, close } = await remoteSolver(url);

    const costs: number[] = [];
    const plan = await solve(small, { onProgress: ({ cost }) => costs.push(cost) });
    expect([plan.status, plan.cost.total, costs.at(-1)]).toEqual(["optimal", 11, 11]);
    const stop = new AbortController();
    expectValid(hard, await solve(hard, { ...ENDLESS, signal: stop.signal, onProgress: () => stop.abort() }));
    await expect(solve(clashingPins, {})).rejects.toThrow(UnsatisfiableError);
    await expect(solve({ ...small, doors: [] }, {})).rejects.toThrow(InputError);
    await close();
  });

  test("remoteSolver says when Redis is down", async () => {
    const redis = await startRedis();
    await redis.stop();
    await expect(remoteSolver(redis.url)).rejects.toThrow(/out of reach \(ECONNREFUSED\)/);
  });
});
