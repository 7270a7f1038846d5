// A stored job is a line of JSON about it, then its request or its plan, which can so be passed on unparsed.
import { z } from "zod";
import { isRecord } from "../../domain/validate.js";
import { type Job, type Order, progressSchema, STORED_VERSION, stateSchema } from "../jobs.js";
import { problemSchema } from "../problem.js";

const orderHead = z.object({ seconds: z.number() });
const finishedHead = z.object({
  state: stateSchema,
  progress: z.array(progressSchema),
  error: problemSchema.optional(),
});

function encode(head: object, body: string): string {
  return `${JSON.stringify({ version: STORED_VERSION, length: body.length, ...head })}\n${body}`;
}

function headOf(line: string): Record<string, unknown> {
  try {
    const head = JSON.parse(line);
    return isRecord(head) ? head : {};
  } catch {
    return {};
  }
}

function decode<Head>(schema: z.ZodType<Head>, text: string): [Head, string] {
  const end = text.indexOf("\n");
  const head = headOf(text.slice(0, end));
  const body = text.slice(end + 1);
  if (Number(head.version) > STORED_VERSION) throw new Error("a newer release of dockplan wrote it");
  const { data } = schema.safeParse(head);
  if (!data || head.length !== body.length) throw new Error("it is damaged or cut off");
  return [data, body];
}

export const encodeOrder = ({ request, ...head }: Order) => encode(head, request);
export const encodeFinished = ({ plan = "", ...head }: Job) => encode(head, plan);

export function decodeOrder(text: string): Order {
  const [head, request] = decode(orderHead, text);
  return { ...head, request };
}

export function decodeFinished(text: string): Job {
  const [head, plan] = decode(finishedHead, text);
  return { ...head, plan: plan || undefined };
}
