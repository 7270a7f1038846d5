import { useSyncExternalStore } from "react";
import type { Violation } from "../../src/domain/check/verdict.js";
import type { Day } from "../../src/domain/day.js";
import { DEFAULT_TIME_LIMIT } from "../../src/domain/options.js";
import { prose } from "../../src/report/drawing/labels.js";
import type { Failure } from "../engine/messages.js";
import type { PlannerRecord, Step } from "./record.js";

/** The step on show, with its day opened and its plan checked. */
export interface Shown extends Step {
  readonly day: Day;
  readonly violations: readonly Violation[];
}

/** A position in the day's `trucks` or `doors`. */
export interface Selection {
  readonly truck?: number;
  readonly door?: number;
}

export interface State extends Omit<PlannerRecord, "version"> {
  readonly shown?: Shown;
  readonly selection: Selection;
  /** What is being done, if it may take a while. */
  readonly busy?: { readonly label: string; readonly seconds?: number };
  /** What the last action came to. */
  readonly status: string;
  readonly error?: string;
  readonly storageWarning?: string;
}

let state: State = {
  steps: [],
  position: -1,
  view: "open",
  settings: { objective: "cost", timeLimit: DEFAULT_TIME_LIMIT },
  selection: {},
  status: "",
};
const listeners = new Set<() => void>();

export const getState = (): State => state;

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const usePlanner = (): State => useSyncExternalStore(subscribe, getState);

export function showError(error: unknown): void {
  update({ error: prose((error as Failure).message) });
}

let queue = Promise.resolve();
let latest = new AbortController();

/** Ends a solve early, with its best plan so far. */
export const stop = (): void => latest.abort();

/** Actions run one at a time, so each sees what the last one left. A new action stops a running solve. */
export function act(action: (signal: AbortSignal) => Promise<void>): void {
  stop();
  latest = new AbortController();
  const { signal } = latest;
  queue = queue
    .then(() => update({ error: undefined }))
    .then(() => action(signal))
    .catch(showError)
    .finally(() => update({ busy: undefined }));
}

/** An action on the day that is on show when its turn comes. */
export function actOnDay(action: (shown: Shown, signal: AbortSignal) => Promise<void>): void {
  act(async (signal) => state.shown && action(state.shown, signal));
}
