import { z } from "zod";
import { InputError } from "../domain/errors.js";
import type { Instance } from "../domain/instance.js";
import { LIMITS } from "../domain/limits.js";
import { count } from "../domain/text.js";

const amount = z.number().min(0);

export const readOptionsSchema = z.strictObject({
  doors: z.int().min(1).max(LIMITS.doors).optional(),
  /** The header of a field's column, by field: `{ arrival: "ETA" }`, or `["arrival=ETA"]`. */
  column: z.union([z.record(z.string(), z.string()), z.array(z.string())]).optional(),
  /** The only sheets of a workbook to read. */
  sheet: z.array(z.string()).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  /** What bare numbers in a column of times are: 0630 and 6.30, decimal hours, or numbers in any unit. */
  times: z.enum(["clock", "hours", "numbers"]).optional(),
  /** Minutes, for trucks with neither a departure nor a duration. */
  duration: z.number().positive().optional(),
  durationUnit: z.enum(["minutes", "hours", "seconds", "days"]).optional(),
  decimalMark: z.enum(["point", "comma"]).optional(),
  timeZone: z.string().optional(),
  encoding: z.string().optional(),
  handling: z.enum(["per-shipment", "per-pallet"]).optional(),
  palletPenalty: amount.optional(),
  turnAwayPenalty: amount.optional(),
  changeover: amount.optional(),
  capacity: amount.optional(),
});

export type ReadOptions = z.output<typeof readOptionsSchema>;

export function requireDoorCount(listed: number, { doors }: ReadOptions, file?: string): void {
  if (doors === undefined || doors === listed) return;
  const message = `It lists ${count(listed, "door")}, but --doors says ${doors}.`;
  throw new InputError({ file, message, fix: "Leave --doors out, or change the list of doors." });
}

/** Options beat an instance's settings for the whole day. A truck's or a shipment's own penalty stands. */
export function withSettings(instance: Instance, options: ReadOptions): Instance {
  const { handling, turnAwayPenalty, changeover, capacity, palletPenalty } = options;
  const shipments =
    palletPenalty === undefined
      ? undefined
      : instance.shipments?.map((shipment) => ({ ...shipment, penalty: shipment.penalty ?? palletPenalty }));
  const changes = Object.entries({ handling, turnAwayPenalty, changeover, capacity, shipments }).filter(
    ([, value]) => value !== undefined,
  );
  return changes.length === 0 ? instance : { ...instance, ...Object.fromEntries(changes) };
}
