import { z } from "zod";
import { verdictSchema } from "../../domain/check/verdict.js";
import { instanceSchema } from "../../domain/instance.js";
import { settingsSchema } from "../../domain/options.js";
import { givenPlanSchema, planSchema } from "../../domain/plan.js";
import { count } from "../../domain/text.js";
import { progressSchema, stateSchema } from "../jobs.js";
import { PROBLEM_TYPE, problemSchema } from "../problem.js";
import { checkRequestSchema, jobRequestSchema } from "../requests.js";
import type { ServerSettings } from "../settings.js";

const SCHEMAS = {
  Instance: instanceSchema,
  Options: settingsSchema,
  GivenPlan: givenPlanSchema,
  JobRequest: jobRequestSchema,
  CheckRequest: checkRequestSchema,
  Plan: planSchema,
  Verdict: verdictSchema,
  Progress: progressSchema,
  Problem: problemSchema,
  Accepted: z.object({ id: z.uuid() }),
  Job: z.object({
    id: z.uuid(),
    state: stateSchema,
    plan: planSchema.optional().describe("When done; the best so far when cancelled or failed"),
    error: problemSchema.optional().describe("When failed"),
  }),
  Health: z.object({ status: z.literal("ok"), queued: z.int() }),
};
type Name = keyof typeof SCHEMAS;

const pointerTo = (name: string) => `#/components/schemas/${name}`;
const content = (name: Name, type = "application/json") => ({
  [type]: { schema: { $ref: pointerTo(name) } },
});
const answer = (description: string, name: Name) => ({ description, content: content(name) });
const error = (description: string) => ({ description, content: content("Problem", PROBLEM_TYPE) });
const body = (name: Name) => ({ required: true, content: content(name) });

function components() {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(SCHEMAS)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, { io: "input", uri: pointerTo });
  return {
    schemas: Object.fromEntries(
      Object.entries(schemas).map(([name, { $schema, $id, ...rest }]) => [name, rest]),
    ),
    securitySchemes: {
      token: { type: "http", scheme: "bearer", description: "The server's DOCKPLAN_TOKEN" },
    },
  };
}

function paths({ maxBody, maxTimeLimit, maxQueue, keep }: ServerSettings) {
  const operation = (operationId: string, summary: string, responses: object) => ({
    operationId,
    summary,
    responses: { ...responses, default: error("Any other error") },
  });
  const guarded = {
    401: error("The token is missing or wrong"),
    503: error("Redis is down, or the server is stopping"),
  };
  const withBody = {
    ...guarded,
    400: error("Bad input"),
    413: error(`The body is past ${maxBody} MB`),
    415: error("The body is not JSON"),
  };
  const withId = { ...guarded, 404: error(`No such job, or it finished over ${count(keep, "hour")} ago`) };
  const parameters = [{ name: "id", in: "path", required: true, schema: { type: "string", format: "uuid" } }];
  return {
    "/v1/jobs": {
      post: {
        ...operation("submitJob", "Plan a day", {
          ...withBody,
          202: answer("The job is stored", "Accepted"),
          400: error(`Bad input, or a timeLimit past ${count(maxTimeLimit, "second")}`),
          422: error("The pins cannot be met"),
          429: error(`The queue is at its limit of ${count(maxQueue, "job")}`),
        }),
        requestBody: body("JobRequest"),
      },
    },
    "/v1/jobs/{id}": {
      parameters,
      get: operation("getJob", "Read a job", { ...withId, 200: answer("The job", "Job") }),
      delete: operation("cancelJob", "Stop a job, and keep its best plan so far", {
        ...withId,
        200: answer("The job, finished", "Job"),
        202: answer("The job, which has yet to stop", "Job"),
      }),
    },
    "/v1/jobs/{id}/events": {
      parameters,
      get: operation("followJob", "Follow a job", {
        ...withId,
        200: {
          description:
            "`progress` events with a Progress, and `state` events with a Job; the last is the finished job",
          content: { "text/event-stream": { schema: { type: "string" } } },
        },
      }),
    },
    "/v1/check": {
      post: {
        ...operation("checkPlan", "Judge a plan", { ...withBody, 200: answer("Valid or not", "Verdict") }),
        requestBody: body("CheckRequest"),
      },
    },
    "/healthz": {
      get: {
        ...operation("getHealth", "Ask whether jobs are being taken", {
          200: answer("They are", "Health"),
          503: guarded[503],
        }),
        security: [],
      },
    },
  };
}

/** The API with this server's own limits. */
export function openApiDocument(settings: ServerSettings) {
  return {
    openapi: "3.1.0",
    info: { title: "dockplan", version: "1", description: "Gives each truck at a cross-dock a door." },
    servers: [{ url: "/" }],
    security: settings.token ? [{ token: [] }] : [{}, { token: [] }],
    paths: paths(settings),
    components: components(),
  };
}
