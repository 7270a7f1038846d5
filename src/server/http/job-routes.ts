import { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { quote } from "../../domain/text.js";
import { follow, isFinished, isJobId, type Job, type Jobs, type State } from "../jobs.js";
import { refusal } from "../problem.js";
import type { Intake } from "./intake.js";

type JobRequest = FastifyRequest<{ Params: { id: string } }>;

const CANCEL_WAIT_MS = 10_000;
const KEEP_ALIVE_MS = 15_000;

function jobJson(id: string, { state, plan, error }: Job): string {
  const json = JSON.stringify({ id, state, error });
  return plan ? `${json.slice(0, -1)},"plan":${plan}}` : json;
}

async function* events(id: string, looks: AsyncIterable<Job>): AsyncGenerator<string> {
  let state: State | undefined;
  let lastSent = performance.now();
  for await (const job of looks) {
    const parts = job.progress.map((progress) => `event: progress\ndata: ${JSON.stringify(progress)}\n\n`);
    const news = job.state === state ? "" : `event: state\ndata: ${jobJson(id, job)}\n\n`;
    const text = isFinished(job) ? parts.join("") + news : news + parts.join("");
    state = job.state;
    if (!text && performance.now() - lastSent < KEEP_ALIVE_MS) continue;
    // A comment keeps proxies from closing a quiet stream.
    yield text || ":\n\n";
    lastSent = performance.now();
  }
}

/** `closed` ends the streams that are still open. */
export function addJobRoutes(app: FastifyInstance, jobs: Jobs, intake: Intake, closed: AbortSignal): void {
  async function requireJob({ params: { id } }: JobRequest): Promise<Job> {
    const job = isJobId(id) ? await jobs.find(id) : undefined;
    if (job) return job;
    throw refusal(404, `There is no job ${quote(id)}. It may have expired; if so, submit it again.`);
  }

  app.post("/v1/jobs", async (request, reply) => {
    const id = await intake.submit(request);
    return reply.code(202).header("location", `/v1/jobs/${id}`).send({ id });
  });

  app.get("/v1/jobs/:id", async (request: JobRequest, reply) => {
    const job = await requireJob(request);
    return reply.type("application/json").send(jobJson(request.params.id, job));
  });

  app.get("/v1/jobs/:id/events", { exposeHeadRoute: false }, async (request: JobRequest, reply) => {
    const { id } = request.params;
    const over = new AbortController();
    const end = () => over.abort();
    closed.addEventListener("abort", end, { signal: over.signal });
    reply.raw.on("close", end);
    await requireJob(request);
    reply.type("text/event-stream").header("x-accel-buffering", "no");
    return reply.send(Readable.from(events(id, follow(jobs, id, over.signal))));
  });

  app.delete("/v1/jobs/:id", async (request: JobRequest, reply) => {
    const { id } = request.params;
    let job = await requireJob(request);
    await jobs.cancel(id);
    for await (job of follow(jobs, id, AbortSignal.timeout(CANCEL_WAIT_MS)));
    return reply
      .code(isFinished(job) ? 200 : 202)
      .type("application/json")
      .send(jobJson(id, job));
  });

  app.post("/v1/check", async (request, reply) => {
    const verdict = await intake.check(request);
    return reply.type("application/json").send(verdict);
  });
}
