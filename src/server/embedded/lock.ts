import { createHash } from "node:crypto";
import { once } from "node:events";
import { realpath, rm } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../domain/errors.js";

const LONGEST_SOCKET_PATH = 100;

function socketFor(folder: string): string {
  const name = `dockplan-${createHash("sha256").update(folder).digest("hex").slice(0, 16)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  const inside = join(folder, "lock");
  return Buffer.byteLength(inside) <= LONGEST_SOCKET_PATH ? inside : join(tmpdir(), name);
}

function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/**
 * Claims the folder by listening on a socket, and returns what frees it. A socket falls silent however its
 * process ends, while a stored process id may come to name another, as it always does in a container.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = socketFor(await realpath(folder));
  const lock = createServer((visitor) => visitor.destroy()).unref();
  const claim = () => once(lock.listen(path), "listening");
  await claim().catch(async (error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (await answers(path)) {
      throw new InputError({
        file: folder,
        message: "Another dockplan server is using this folder.",
        fix: "Stop it, give this one its own --data, or share a queue with --redis.",
      });
    }
    await rm(path, { force: true });
    await claim();
  });
  return () => lock.close();
}
