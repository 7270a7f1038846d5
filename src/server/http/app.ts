import { type FastifyInstance, fastify } from "fastify";
import { answerBrokenRequest, answerError, answerNoRoute } from "./errors.js";
import { requireLoopbackHost, requireOwnOrigin } from "./guards.js";
import { servePage } from "./page.js";

export function buildApp(): FastifyInstance {
  const app = fastify({ frameworkErrors: answerError, clientErrorHandler: answerBrokenRequest });
  app.setErrorHandler(answerError).setNotFoundHandler(answerNoRoute);
  servePage(app);
  app.addHook("onRequest", requireLoopbackHost).addHook("onRequest", requireOwnOrigin);
  app.get("/healthz", async () => ({ status: "ok" }));
  return app;
}
