import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";
import { built } from "../../node/built.js";

const PAGE = fileURLToPath(built("page"));

const HEADERS = {
  "content-security-policy": [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "worker-src 'self' blob:",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; "),
  // Browsers give shared memory, and so the solver's threads, only to a page with both of these.
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

/** Serves the planner page, and puts its security headers on every answer. */
export function servePage(app: FastifyInstance): void {
  app.addHook("onRequest", async (_, reply) => {
    reply.headers(HEADERS);
  });
  // With one route a file, no path from a request is looked up on disk.
  app.register(fastifyStatic, { root: PAGE, wildcard: false });
}
