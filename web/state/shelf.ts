// Each tab stores its record under a key of its own, so that no tab writes over another's work.
import { delMany, get, set, update } from "idb-keyval";

// The version is in the name, so that an older release never touches a newer one's records.
const NAME = "dockplan-planner-1";
const MOST_RECORDS = 8;

function newKey(): string {
  const key = `${NAME}/${Date.now()}-${Math.random()}`;
  sessionStorage.setItem(NAME, key);
  return key;
}

/** Changes the list of records' keys, which is kept under `NAME` with the latest first. */
const changeList = (change: (keys: string[]) => string[]) =>
  update<string[]>(NAME, (keys = []) => change(keys));

/** This tab's record or, in a new tab, the latest of any. */
export async function takeDown(): Promise<{ key: string; record: unknown } | undefined> {
  const keys = (await get<string[]>(NAME)) ?? [];
  const key = keys.find((other) => other === sessionStorage.getItem(NAME)) ?? keys[0];
  return key === undefined ? undefined : { key, record: await get(key) };
}

export async function putUp(record: unknown): Promise<void> {
  const key = sessionStorage.getItem(NAME) ?? newKey();
  let oldest: string[] = [];
  const listing = changeList((keys) => {
    const listed = [...new Set([key, ...keys])];
    oldest = listed.splice(MOST_RECORDS);
    return listed;
  });
  await Promise.all([listing, set(key, record)]);
  await delMany(oldest);
}

/** Off the list, a record is never opened, written over or removed. */
export function setAside(key: string): Promise<void> {
  newKey();
  return changeList((keys) => keys.filter((other) => other !== key));
}
