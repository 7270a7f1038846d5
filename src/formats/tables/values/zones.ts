import { Temporal } from "temporal-polyfill";

/** Minutes east of UTC, or a name such as Europe/Berlin. */
export type Zone = number | string;

const MS_A_MINUTE = 60_000;
// biome-ignore format: a table
const HOURS_EAST: Record<string, number> = {
  z: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2, eest: 3, msk: 3, sast: 2,
  est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, ast: -4, adt: -3, akst: -9, akdt: -8, hst: -10,
  brt: -3, sgt: 8, hkt: 8, jst: 9, kst: 9, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13,
};
const US_ZONES: Record<string, string> = {
  e: "America/New_York",
  c: "America/Chicago",
  m: "America/Denver",
  p: "America/Los_Angeles",
};

const knownNames = new Map<string, string | undefined>();

function zoneNamed(name: string): string | undefined {
  if (!knownNames.has(name)) {
    try {
      knownNames.set(name, new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone);
    } catch {
      knownNames.set(name, undefined);
    }
  }
  return knownNames.get(name);
}

/** Reads `Z`, `+01:00`, `UTC-5`, `CET` or `Europe/Berlin`. */
export function readZone(written: string): Zone | undefined {
  const text = written.toLowerCase().replace(/^[ ([]+|[ )\]]+$/g, "");
  const offset = /^(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?(?:$| ?[[(a-z])/.exec(text);
  if (offset) return Number(`${offset[1]}1`) * (Number(offset[2]) * 60 + Number(offset[3] ?? 0)) + 0;
  if (Object.hasOwn(HOURS_EAST, text)) return HOURS_EAST[text] * 60;
  const region = /^([ecmp])(?:t|(?:astern|entral|ountain|acific)(?: standard| daylight)?(?: time)?)$/.exec(
    text,
  );
  if (region) return US_ZONES[region[1]];
  return /^[a-z]+\/[\w/+-]+$/.test(text) ? zoneNamed(text) : undefined;
}

/** The offset of a wall-clock time, in minutes since 1970; `undefined` if a change of clocks skips or repeats it. */
export function offsetOf(wallMinutes: number, zone: Zone): number | undefined {
  if (typeof zone === "number") return zone;
  const wall = Temporal.PlainDateTime.from(new Date(wallMinutes * MS_A_MINUTE).toISOString().slice(0, 19));
  try {
    return Math.round(wall.toZonedDateTime(zone, { disambiguation: "reject" }).offsetNanoseconds / 60e9);
  } catch {
    return undefined;
  }
}

/** The offset that a zone has at an instant, in minutes since 1970. */
export function offsetAt(minutes: number, zone: Zone): number {
  if (typeof zone === "number") return zone;
  const instant = Temporal.Instant.fromEpochMilliseconds(Math.round(minutes * MS_A_MINUTE));
  return Math.round(instant.toZonedDateTimeISO(zone).offsetNanoseconds / 60e9);
}
