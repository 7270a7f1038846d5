import type { Day } from "../../src/domain/day.js";
import { LIMITS } from "../../src/domain/limits.js";
import { count } from "../../src/domain/text.js";
import { extensionOf, type InputFile, tooLarge } from "../../src/formats/file.js";
import type { ReadOptions } from "../../src/formats/options.js";
import { clerk } from "../engine/client.js";
import type { Failure } from "../engine/messages.js";
import { withEdits } from "./edits.js";
import { addStep } from "./history.js";
import type { Edit, Source } from "./record.js";
import { solveShown } from "./solving.js";
import { act, actOnDay, getState, type Shown, update } from "./store.js";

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

async function read(label: string, given: Source, earlier: readonly Edit[]): Promise<Shown | undefined> {
  const found = await tryToRead(given);
  if (!found) return undefined;
  const { day, edits } = await keepEdits(found.day, earlier);
  return { label, source: found.source, edits, instance: day.instance, day, violations: [] };
}

function show(shown: Shown, status = ""): void {
  update({ selection: {} });
  addStep(shown, status);
  update({ refused: undefined, view: "plan" });
}

async function showAndSolve(shown: Shown | undefined, signal: AbortSignal): Promise<void> {
  if (!shown) return;
  show(shown);
  await solveShown(shown, signal);
}

/** Reads a new day and solves it. The day before stays in the history. */
export function openDay(name: string, load: () => Promise<InputFile[]>): void {
  act(async (signal) => {
    update({ busy: { label: "Reading" } });
    const source = { name, files: await load(), options: {}, tables: [] };
    await showAndSolve(await read(`Open ${name}`, source, []), signal);
  });
}

export function openFiles(files: readonly File[]): void {
  if (files.length === 0) return;
  const names = files.map(({ name }) => name.slice(0, name.length - extensionOf(name).length));
  openDay([...new Set(names)].join(", "), () => Promise.all(files.map(loadFile)));
}

/** The files that the Data view shows, and the day that is open if it came from them. */
function atHand(): { source: Source; before?: Shown } {
  const { refused, shown } = getState();
  const source = refused?.source ?? (shown as Shown).source;
  return { source, before: source.name === shown?.source.name ? shown : undefined };
}

/** Reads the files again with other columns or settings. */
export function reread(options: ReadOptions): void {
  act(async (signal) => {
    const { source, before } = atHand();
    await showAndSolve(
      await read(`Read ${source.name} again`, { ...source, options }, before?.edits ?? []),
      signal,
    );
  });
}

/** Leaves the trucks at their doors, since some have arrived by now. False if no truck keeps a door. */
async function showWithDoorsOf(
  { plan: earlier, now, newcomers: waiting }: Shown,
  shown: Shown,
): Promise<boolean> {
  if (!earlier) return false;
  const { plan, verdict } = await clerk("carryOver", { day: shown.day, plan: earlier });
  if (plan.totals.docked === 0) return false;
  const known = new Set(earlier.assignments.map(({ truck }) => truck));
  const added = shown.day.trucks.flatMap(({ id }) => (known.has(id) ? [] : id));
  const gone = known.size + added.length - shown.day.trucks.length;
  const newcomers = [...(waiting ?? []), ...added];
  show(
    { ...shown, plan, violations: verdict.violations, byHand: true, now, newcomers },
    `${shown.label}: ${count(added.length, "truck")} new, ${gone} gone. The rest keep their doors; Replan fits the changes in.`,
  );
  return true;
}

/** Adds files to the day, in place of `dropped` and of any with the same name. */
export function changeFiles(added: readonly File[], dropped?: InputFile): void {
  act(async (signal) => {
    const { source, before } = atHand();
    const kept = source.files.filter(
      (file) => file !== dropped && !added.some(({ name }) => name === file.name),
    );
    const files = [...kept, ...(await Promise.all(added.map(loadFile)))];
    const label =
      added.length > 0 ? `Read ${added.map(({ name }) => name).join(", ")}` : `Remove ${dropped?.name}`;
    const shown = await read(label, { ...source, files }, before?.edits ?? []);
    const isNewer = added.length > 0 && kept.length < source.files.length;
    if (shown && before && isNewer && (await showWithDoorsOf(before, shown))) return;
    await showAndSolve(shown, signal);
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
