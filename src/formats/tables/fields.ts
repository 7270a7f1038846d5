/** The fields that each table may have; `--column` says which header holds one. */
export const FIELDS = {
  trucks: [
    "truck",
    "arrival",
    "departure",
    "duration",
    "date",
    "departureDate",
    "timeZone",
    "status",
    "cancelled",
    "direction",
    "needs",
    "pinnedDoor",
    "currentDoor",
    "turnAwayPenalty",
  ],
  shipments: ["from", "to", "pallets", "penalty", "status", "cancelled"],
  doors: [
    "door",
    "tags",
    "x",
    "y",
    "closed",
    "closedFrom",
    "closedTo",
    "opens",
    "closes",
    "direction",
    "status",
  ],
} as const;

export type Field = (typeof FIELDS)[keyof typeof FIELDS][number];

/** The position of each field's column. */
export type Columns = Partial<Record<Field, number>>;
