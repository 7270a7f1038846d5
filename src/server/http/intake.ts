import type { FastifyRequest } from "fastify";
import { count } from "../../domain/text.js";
import type { Jobs } from "../jobs.js";
import { Pool } from "../pool/pool.js";
import { Refusal, refusal } from "../problem.js";
import { MEGABYTE, type ServerSettings } from "../settings.js";
import { NOT_JSON } from "./errors.js";

// Two of each, so that one large day does not hold up the small ones.
const PROCESSES = 2;
const MEGABYTES = 2048;
const WATCH = { seconds: 120 };
const MOST_BYTES_IN_HAND = 512 * MEGABYTE;

/** Reads the bodies of requests away from the event loop, and turns away what there is no room for. */
export class Intake {
  readonly #readers = new Pool(PROCESSES, MEGABYTES);
  readonly #checkers = new Pool(PROCESSES, MEGABYTES);
  #bytesInHand = 0;
  #jobsOnTheWay = 0;

  constructor(
    readonly jobs: Jobs,
    readonly settings: ServerSettings,
  ) {}

  /** Resolves to the id of the stored job. */
  submit(request: FastifyRequest): Promise<string> {
    const { maxQueue, maxTimeLimit: mostSeconds } = this.settings;
    return this.#withBody(request, async (body) => {
      const order = await this.#readers.run("accept", { body, mostSeconds }, WATCH);
      const ahead = this.#jobsOnTheWay++;
      try {
        if (ahead + (await this.jobs.waiting()) < maxQueue) return await this.jobs.add(order);
        throw refusal(429, `The queue is at its limit of ${count(maxQueue, "job")}. Try again shortly.`);
      } finally {
        this.#jobsOnTheWay--;
      }
    });
  }

  /** Resolves to the verdict as JSON. */
  check(request: FastifyRequest): Promise<string> {
    return this.#withBody(request, (body) => this.#checkers.run("check", { body }, WATCH));
  }

  close(): void {
    this.#readers.close();
    this.#checkers.close();
  }

  async #withBody<T>({ body, headers }: FastifyRequest, work: (body: Uint8Array) => Promise<T>): Promise<T> {
    const compressed = (headers["content-encoding"] ?? "identity") !== "identity";
    if (!(body instanceof Uint8Array) || compressed) throw new Refusal(NOT_JSON);
    if (this.#bytesInHand + body.length > MOST_BYTES_IN_HAND) {
      throw refusal(429, "Too many large requests are waiting to be read. Try again shortly.");
    }
    this.#bytesInHand += body.length;
    return work(body).finally(() => {
      this.#bytesInHand -= body.length;
    });
  }
}
