import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";

export function clientOf(url: string) {
  async function call(method: string, path: string, body?: unknown, headers = {}) {
    const response = await fetch(url + path, {
      method,
      headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  async function submit(instance: unknown, options?: object): Promise<string> {
    const { status, body } = await call("POST", "/v1/jobs", { instance, options });
    expect({ status, body }).toEqual({ status: 202, body: { id: expect.any(String) } });
    return body.id;
  }

  async function* events(id: string) {
    const response = await fetch(`${url}/v1/jobs/${id}/events`);
    expect(response.headers.get("content-type")).toBe("text/event-stream");
    let rest = "";
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + text).split("\n\n");
      rest = blocks.pop();
      for (const block of blocks) {
        const [, event, data] = /^event: (.*)\ndata: (.*)$/.exec(block) ?? [];
        if (event) yield { event, data: JSON.parse(data) };
      }
    }
  }

  const job = async (id: string) => (await call("GET", `/v1/jobs/${id}`)).body;

  async function result(id: string) {
    for (; ; await sleep(50)) {
      const found = await job(id);
      if (found.state !== "queued" && found.state !== "running") return found;
    }
  }

  /** Resolves once the job has found a plan. */
  async function underWay(id: string): Promise<string> {
    for await (const { event } of events(id)) if (event === "progress") return id;
    throw new Error("The job ended without progress.");
  }

  return { call, submit, events, job, result, underWay };
}

export function expectProblem(answer, status: number, detail: string | RegExp): void {
  expect(answer.body).toMatchObject({ status, title: expect.any(String) });
  expect(answer.body.detail).toMatch(detail);
  expect(answer.status).toBe(status);
  expect(answer.headers.get("content-type")).toMatch(/^application\/problem\+json/);
}
