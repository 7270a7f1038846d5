import type { Day } from "../domain/day.js";
import { quote } from "../domain/text.js";

/** A length of time in the day's unit. */
export function duration({ clock }: Day, length: number): string {
  return clock.kind === "number" ? String(length) : `${length} min`;
}

/** `"A", "B" and 3 more`. */
export function named(ids: readonly string[], most = 4): string {
  const others = ids.length - most;
  return ids.slice(0, most).map(quote).join(", ") + (others > 0 ? ` and ${others} more` : "");
}
