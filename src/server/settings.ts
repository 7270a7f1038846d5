import { availableParallelism } from "node:os";
import { z } from "zod";
import { LIMITS } from "../domain/limits.js";

export const MEGABYTE = 1024 * 1024;
/** A week in seconds; a timer holds little more than three. */
export const LONGEST_JOB = 7 * 24 * 3600;

/** What the operator of a process that solves may set. */
export const workSchema = z.object({
  concurrency: z.int().positive().default(availableParallelism()),
  jobMemory: z.int().min(128).default(2048),
  drain: z.number().min(0).max(LONGEST_JOB).default(20),
});

/** What the operator of a server may set. */
export const serverSchema = z.object({
  port: z.int().min(0).max(65535).default(8080),
  maxBody: z
    .number()
    .min(0.001)
    .max(LIMITS.fileBytes / MEGABYTE)
    .default(LIMITS.fileBytes / MEGABYTE),
  maxTimeLimit: z.number().positive().max(LONGEST_JOB).default(600),
  maxQueue: z.int().positive().default(1000),
  keep: z.number().positive().max(1e6).default(24),
});

export type WorkSettings = z.output<typeof workSchema>;

export interface ServerSettings extends z.output<typeof serverSchema> {
  readonly host: string;
  readonly token?: string;
  readonly data?: string;
  readonly redis?: string;
}
