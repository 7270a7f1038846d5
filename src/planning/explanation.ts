import type { Violation } from "../domain/check/verdict.js";
import type { Time } from "../domain/instance.js";
import type { Reason } from "../domain/plan.js";

/** A truck without a door. */
export interface TurnedAway {
  readonly truck: string;
  /** The trucks that hold the doors that suit it during its stay, or within the changeover of it. */
  readonly blockedBy: string[];
  /** The doors that suit it but are closed during its stay. */
  readonly closedDoors: string[];
  /** The smallest move of its whole stay that finds `door` free; negative for earlier, `null` if none does. */
  readonly shift: number | null;
  readonly door: string | null;
  /** Its stay after the shift. */
  readonly arrival?: Time;
  readonly departure?: Time;
  /** What the shift would make of the pallets that it brings or takes. */
  readonly pallets?: Outlook;
  readonly message: string;
}

/** Pallets by their fate, with the rest of the plan as it is. */
export type Outlook = Record<"moved" | "turnedAway" | "tooLate" | "notWorthMoving" | "storageFull", number>;

/** A shipment that stays. The reason `overlooked` is for plans from elsewhere: nothing keeps it from moving. */
export interface Missed {
  readonly from: string;
  readonly to: string;
  readonly pallets: number;
  readonly reason: Reason | "overlooked";
  /** `too-late`: the receiver would have to stay more than this much longer. */
  readonly shortBy?: number;
  /** `storage-full`: the first moment without room for it, and the pallets on the floor then. */
  readonly time?: Time;
  readonly load?: number;
  /** `not-worth-moving`: what moving it and leaving it cost. */
  readonly handling?: number;
  readonly penalty?: number;
  readonly message: string;
}

/** The moment at which the most trucks lack a door of some kind. */
export interface Shortage {
  /** Empty for doors of any kind. */
  readonly tags: string[];
  readonly time: Time;
  readonly needed: number;
  /** The doors with these tags that are open then. */
  readonly available: number;
  readonly message: string;
}

export interface Explanation {
  /** The most trucks that are present at once, changeover included. */
  readonly doorsNeeded: number;
  readonly shortages: Shortage[];
  readonly trucks: TurnedAway[];
  readonly shipments: Missed[];
  /** The rules that the plan breaks, if any. */
  readonly violations: Violation[];
  readonly warnings: string[];
}
