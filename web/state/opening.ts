import type { Day } from "../../src/domain/day.js";
import { LIMITS } from "../../src/domain/limits.js";
import { extensionOf, type InputFile, tooLarge } from "../../src/formats/file.js";
import type { ReadOptions } from "../../src/formats/options.js";
import { clerk } from "../engine/client.js";
import type { Failure } from "../engine/messages.js";
import { withEdits } from "./edits.js";
import { addStep } from "./history.js";
import type { Edit, Source } from "./record.js";
import { solveShown } from "./solving.js";
import { act, actOnDay, getState, update } from "./store.js";

async function loadFile(file: File): Promise<InputFile> {
  if (file.size > LIMITS.fileBytes) throw tooLarge(file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** `undefined` if the files are refused. Their problems are then on show. */
async function tryToRead(source: Source): Promise<{ day: Day; source: Source } | undefined> {
  update({ busy: { label: "Reading" } });
  try {
    const { day, tables } = await clerk("read", source);
    return { day, source: { ...source, tables } };
  } catch (error) {
    const { problems, tables = [] } = error as Failure;
    if (!problems) throw error;
    update({ refused: { source: { ...source, tables }, problems }, view: "data", status: "" });
    return undefined;
  }
}

/** Makes the user's edits again, unless they no longer fit the day. */
async function keepEdits(day: Day, edits: readonly Edit[]): Promise<{ day: Day; edits: readonly Edit[] }> {
  if (edits.length === 0) return { day, edits };
  try {
    return { day: await clerk("open", withEdits(day.instance, edits)), edits };
  } catch {
    update({
      error: "Your pins, delays and closures do not fit the day as now read. Undo brings them back.",
    });
    return { day, edits: [] };
  }
}

async function open(label: string, given: Source, earlier: readonly Edit[], signal: AbortSignal) {
  const read = await tryToRead(given);
  if (!read) return;
  const { day, edits } = await keepEdits(read.day, earlier);
  const shown = { label, source: read.source, edits, instance: day.instance, day, violations: [] };
  update({ selection: {} });
  addStep(shown, "");
  update({ refused: undefined, view: "plan" });
  await solveShown(shown, signal);
}

/** Reads a new day and solves it. The day before stays in the history. */
export function openDay(name: string, load: () => Promise<InputFile[]>): void {
  act(async (signal) => {
    update({ busy: { label: "Reading" } });
    await open(`Open ${name}`, { name, files: await load(), options: {}, tables: [] }, [], signal);
  });
}

export function openFiles(files: readonly File[]): void {
  if (files.length === 0) return;
  const names = files.map(({ name }) => name.slice(0, name.length - extensionOf(name).length));
  openDay([...new Set(names)].join(", "), () => Promise.all(files.map(loadFile)));
}

/** Reads the files again with other columns or settings, and with any files that are added to them. */
export function reread(options: ReadOptions, added: readonly File[] = []): void {
  act(async (signal) => {
    const { refused, shown } = getState();
    const source = refused?.source ?? shown?.source;
    if (!source) return;
    const kept = source.files.filter((file) => !added.some(({ name }) => name === file.name));
    const files = added.length > 0 ? [...kept, ...(await Promise.all(added.map(loadFile)))] : source.files;
    const edits = source.name === shown?.source.name ? shown.edits : [];
    await open(`Read ${source.name} again`, { ...source, files, options }, edits, signal);
  });
}

/** Shows a plan from a file, such as an earlier download, on the day that is open. */
export function openPlan(file: File): void {
  actOnDay(async (shown) => {
    const { objective } = getState().settings;
    const { plan, verdict, notes } = await clerk("readPlan", {
      day: shown.day,
      file: await loadFile(file),
      objective,
    });
    const label = `Open the plan ${file.name}`;
    addStep(
      { ...shown, label, plan, violations: verdict.violations, byHand: true, now: undefined },
      `${label}.`,
    );
    update({ view: "plan", error: notes.join("\n") });
  });
}
