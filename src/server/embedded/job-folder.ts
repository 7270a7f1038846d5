import { access, appendFile, constants, mkdir, open, readdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../domain/errors.js";
import { writeAtomically } from "../../node/files.js";
import { isJobId, type Job, type Order } from "../jobs.js";
import { log } from "../log.js";
import { refusal } from "../problem.js";
import { decodeFinished, decodeOrder, encodeFinished, encodeOrder } from "./job-file.js";
import { lockFolder } from "./lock.js";

/** A job's files are named by its id: the `order`, a dot in `starts` for each start, and at last the `result`. */
type Kind = "order" | "starts" | "result";

const DRAFT = /^\.dockplan-.*\.tmp$/;

/** A new name lasts through a power cut only once its folder is flushed too. Windows has no such call. */
async function flush(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

/** The jobs on disk. Only one process at a time has a folder open. */
export class JobFolder {
  private constructor(
    readonly path: string,
    readonly keepMs: number,
    readonly close: () => void,
  ) {}

  static async open(data: string, keepSeconds: number): Promise<JobFolder> {
    const path = join(data, "jobs");
    try {
      await mkdir(path, { recursive: true, mode: 0o700 });
      await access(path, constants.R_OK | constants.W_OK);
      const folder = new JobFolder(path, keepSeconds * 1000, await lockFolder(data));
      for (const name of await readdir(path)) if (DRAFT.test(name)) await rm(join(path, name));
      return folder;
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError({
        file: data,
        message: `Jobs cannot be stored here (${(error as NodeJS.ErrnoException).code}).`,
        fix: "Give --data a folder that you may write to.",
      });
    }
  }

  /** The ids of the jobs without a result, oldest first. */
  async unfinished(): Promise<string[]> {
    const finished = new Set(await this.#ids("result"));
    const orders: { id: string; age: number }[] = [];
    for (const id of await this.#ids("order")) {
      if (finished.has(id)) await this.#remove(id, "starts", "order");
      else orders.push({ id, age: await this.#age(id, "order") });
    }
    return orders.sort((a, b) => b.age - a.age).map(({ id }) => id);
  }

  add(id: string, order: Order): Promise<void> {
    return this.#write(id, "order", encodeOrder(order));
  }

  /** Reads the order, and counts one more start. */
  async start(id: string): Promise<{ order: Order; starts: number }> {
    const order = await this.#read(id, "order", decodeOrder);
    const file = this.#file(id, "starts");
    // A full disk is no reason to refuse a job that is already stored.
    const starts = await appendFile(file, ".")
      .then(async () => (await stat(file)).size)
      .catch(() => 1);
    return { order, starts };
  }

  putBack(id: string): Promise<void> {
    return this.#remove(id, "starts");
  }

  async finish(id: string, job: Job): Promise<void> {
    await this.#write(id, "result", encodeFinished(job));
    await this.#remove(id, "starts", "order");
  }

  async result(id: string): Promise<Job | undefined> {
    return (await this.#isKept(id)) ? this.#read(id, "result", decodeFinished) : undefined;
  }

  async removeExpired(): Promise<void> {
    for (const id of await this.#ids("result"))
      if (!(await this.#isKept(id))) await this.#remove(id, "result");
  }

  #file(id: string, kind: Kind): string {
    if (!isJobId(id)) throw new Error("Only a job's id may name a file.");
    return join(this.path, `${id}.${kind}`);
  }

  async #ids(kind: Kind): Promise<string[]> {
    const names = (await readdir(this.path)).filter((name) => name.endsWith(`.${kind}`));
    return names.map((name) => name.slice(0, name.lastIndexOf("."))).filter(isJobId);
  }

  async #age(id: string, kind: Kind): Promise<number> {
    const found = await stat(this.#file(id, kind)).catch(() => undefined);
    return found ? Date.now() - found.mtimeMs : Infinity;
  }

  async #isKept(id: string): Promise<boolean> {
    return (await this.#age(id, "result")) < this.keepMs;
  }

  async #read<T>(id: string, kind: Kind, decode: (text: string) => T): Promise<T> {
    const file = this.#file(id, kind);
    try {
      return decode(await readFile(file, "utf8"));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      log(`${file} cannot be read: ${code ?? message}. Restore it and restart, or delete it.`);
      throw refusal(500, `The stored job cannot be read: ${code ?? message}. Submit it again.`);
    }
  }

  async #write(id: string, kind: Kind, text: string): Promise<void> {
    try {
      await writeAtomically(this.#file(id, kind), text);
      await flush(this.path);
    } catch (error) {
      log((error as Error).message);
      throw refusal(503, "The server cannot write to its data folder. Try again later.");
    }
  }

  async #remove(id: string, ...kinds: Kind[]): Promise<void> {
    for (const kind of kinds) {
      await rm(this.#file(id, kind), { force: true }).catch((error) => log(error.message));
    }
  }
}
