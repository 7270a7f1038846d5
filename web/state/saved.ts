import { z } from "zod";
import { OBJECTIVES } from "../../src/domain/options.js";
import { BROKEN } from "../engine/client.js";
import { reopen } from "./history.js";
import { type PlannerRecord, VIEWS } from "./record.js";
import { putUp, setAside, takeDown } from "./shelf.js";
import { getState, subscribe, update } from "./store.js";

const PAUSE_WHILE_SOLVING = 2000;
const NOT_SAVED = "This browser is not storing your work, so a reload will lose it. Download what you need.";
const SET_ASIDE =
  "Your earlier work could not be opened. It is set aside in the browser's storage, unchanged.";

// Only the outline: the instance and the plan are checked in full when they are shown.
const list = z.array(z.unknown());
const source = z.object({ name: z.string(), files: list, options: z.object({}), tables: list });
const outline = z.object({
  version: z.literal(1),
  steps: z.array(z.object({ label: z.string(), source, edits: list, instance: z.object({ trucks: list }) })),
  position: z.int().min(-1),
  refused: z.object({ source, problems: list }).optional(),
  view: z.enum(VIEWS),
  settings: z.object({ objective: z.enum(OBJECTIVES), timeLimit: z.number().positive() }),
});

function currentRecord(): PlannerRecord {
  const { steps, position, refused, view, settings } = getState();
  return { version: 1, steps, position, refused, view, settings };
}

function keepSaving(): void {
  let saved = currentRecord();
  let savedAt = 0;

  async function save(): Promise<void> {
    [saved, savedAt] = [currentRecord(), performance.now()];
    try {
      await putUp(saved);
      if (getState().storageWarning === NOT_SAVED) update({ storageWarning: undefined });
    } catch {
      update({ storageWarning: NOT_SAVED });
    }
  }

  subscribe(() => {
    const before = Object.values(saved);
    if (Object.values(currentRecord()).every((value, n) => value === before[n])) return;
    if (!getState().busy?.seconds || performance.now() - savedAt > PAUSE_WHILE_SOLVING) save();
  });
}

async function open(key: string, stored: unknown): Promise<void> {
  try {
    outline.parse(stored);
    const { version, ...record } = stored as PlannerRecord;
    update({
      ...record,
      shown: record.steps.length > 0 ? await reopen(record.steps[record.position]) : undefined,
    });
  } catch (error) {
    // An engine that failed to start says nothing against the record.
    if (error === BROKEN) throw error;
    await setAside(key);
    update({ storageWarning: SET_ASIDE });
  }
}

/** Brings back the last visit's work, and stores every change from then on. */
export async function restore(): Promise<void> {
  try {
    const stored = await takeDown();
    if (stored?.record !== undefined) await open(stored.key, stored.record);
    keepSaving();
  } catch (error) {
    update({ storageWarning: error === BROKEN ? BROKEN.message : NOT_SAVED });
  }
}
