// What the writer and the reader of a plan's table agree on.
import type { Block } from "../layout/blocks.js";

export const PLAN_HEADERS = {
  status: "Status",
  missed: "Pallets missed",
  freight: "Freight sent",
  model: "Model",
  objective: "Objective",
} as const;

export const LEFT_BEHIND = "left behind";

/** Repeats the door in words, which also shows whether somebody has changed the door since. */
export const statusText = (door: string | undefined) =>
  door === undefined ? "Turned away" : `Docked at ${door}`;

export const isPlan = ({ headers }: Block) =>
  headers.includes(PLAN_HEADERS.missed) && headers.includes(PLAN_HEADERS.freight);
