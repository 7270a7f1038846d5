import { once } from "node:events";
import { Redis, type RedisOptions, ReplyError } from "ioredis";
import { InputError } from "../../domain/errors.js";
import { log } from "../log.js";

const PATIENCE_MS = 3000;
const RECONNECT_MS = 500;

/** While Redis is away, a client that waits holds its commands, and one that does not fails them at once. */
const WAITING = { maxRetriesPerRequest: null } satisfies RedisOptions;
const PROMPT = {
  maxRetriesPerRequest: 0,
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  commandTimeout: PATIENCE_MS,
} satisfies RedisOptions;

const badRedis = (message: string, fix: string) => new InputError({ place: "--redis", message, fix });

/** The host and port, which unlike the whole URL may be shown. */
function addressOf(url: string): string {
  const { protocol = "", host, pathname = "" } = URL.parse(url) ?? {};
  if (/^rediss?:$/.test(protocol) && host && /^\/?\d*$/.test(pathname) && !/%(?![\da-f]{2})/i.test(url)) {
    return host;
  }
  throw badRedis(
    "This is not a Redis URL.",
    "Write it like redis://localhost:6379 or rediss://user:password@host:6380/0, with the password percent-encoded.",
  );
}

function logOutages(redis: Redis, address: string): void {
  let down = false;
  redis.on("reconnecting", () => {
    if (!down) log(`Redis at ${address} is out of reach. Trying again until it is back.`);
    down = true;
  });
  redis.on("ready", () => {
    if (down) log(`Redis at ${address} is back.`);
    down = false;
  });
}

/** A client that reconnects for ever. A wrong password is an error; so is a Redis that is down, if `mustBeUp`. */
export async function connectRedis(url: string, { waits = false, mustBeUp = false } = {}): Promise<Redis> {
  const address = addressOf(url);
  const redis = new Redis(url, {
    ...(waits ? WAITING : PROMPT),
    connectTimeout: PATIENCE_MS,
    retryStrategy: () => RECONNECT_MS,
  }).on("error", () => {});
  await once(redis, "ready", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch((error) => {
    const refused = error instanceof ReplyError;
    if (!refused && !mustBeUp) return;
    redis.disconnect();
    // Redis may quote the command that it refuses, password and all, so only its first word is shown.
    throw refused
      ? badRedis(
          `Redis at ${address} answers ${error.message.split(" ")[0]}.`,
          "Check the user and password.",
        )
      : badRedis(`Redis at ${address} is out of reach (${error.code}).`, "Start it, or correct the URL.");
  });
  logOutages(redis, address);
  return redis;
}
