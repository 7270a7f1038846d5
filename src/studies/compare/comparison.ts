import type { Cost, Plan, Totals } from "../../domain/plan.js";

/** What each kind of finding is called, with the part of the note that describes it. */
export const FINDING_TITLES = {
  "phantom-cost": "Phantom costs (section 3.1, case 1)",
  "lost-one-way-transfer": "Lost one-way transfers (section 3.1, case 2)",
  "blocked-pair": "Pairs kept apart by a late shipment (section 4.1)",
  "forced-transfer": "Transfers forced against cost or storage (constraint 5)",
  "backward-transfer": "Pairs that (6) admits and (10) forbids (section 3.2)",
  "zero-slack": "Zero-slack transfers, which (8) admits and (18) forbids",
} as const;

export type FindingKind = keyof typeof FINDING_TITLES;

/** One place where the two models part. */
export interface Finding {
  readonly kind: FindingKind;
  readonly message: string;
  /** The plan in which it shows. */
  readonly plan: "original" | "corrected";
  /** The sender, then the receiver. */
  readonly trucks: readonly string[];
  /** Their doors in that plan. */
  readonly doors: readonly string[];
  /** The money at stake, where there is some. */
  readonly cost?: number;
}

/** A row of the original program, or a value that the corrected plan fixes. */
export interface ConflictRow {
  /** Its number in the note; `null` for a fixed value. */
  readonly equation: number | null;
  /** The name of the row, or of the fixed variable, in the printed program that `export` writes. */
  readonly name: string;
  readonly text: string;
  /** The same in the user's truck and door names. */
  readonly meaning: string;
}

export interface Comparison {
  /** `null` when the original model cannot meet the pins; a warning says why. */
  readonly original: Plan | null;
  readonly corrected: Plan;
  /**
   * How much worse the original's figure is, in percent of the corrected one: its cost, or its pallets moved
   * under the objective `pallets`. `null` without an original plan, or when only the corrected figure is 0.
   */
  readonly gapPercent: number | null;
  /** Whether every plan here is a proven optimum. If not, the gaps are only between the best plans found. */
  readonly proven: boolean;
  /** The original plan's doors, judged by the corrected rules with the best shipments for them. */
  readonly originalUnderCorrected: {
    readonly cost: Cost;
    readonly totals: Totals;
    readonly gapPercent: number | null;
  } | null;
  /** Up to 1,000 of each kind for each plan. */
  readonly findings: readonly Finding[];
  /** How many there are of each kind, listed or not. */
  readonly findingCounts: Readonly<Record<FindingKind, number>>;
  /** Rows that cannot all hold, though any fewer can. Empty when the original model admits the corrected plan. */
  readonly conflict: readonly ConflictRow[];
  readonly warnings: readonly string[];
}
