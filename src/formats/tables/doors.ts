import { roundDecimals } from "../../domain/decimals.js";
import type { Instance } from "../../domain/instance.js";
import { count } from "../../domain/text.js";
import type { Row } from "../sheets/sheet.js";
import type { Field } from "./fields.js";
import { skipNonData } from "./layout/rows.js";
import type { Table } from "./table.js";
import type { Calendar } from "./times/calendar.js";
import { isOutOfService, readClosures } from "./times/closures.js";
import type { Span } from "./times/span.js";
import { type Direction, directionAt } from "./trucks.js";
import type { TimeStyle } from "./values/moments.js";
import { isQuoted, isRemark, readName, splitList } from "./values/names.js";
import { metresIn } from "./values/numbers.js";

export type TagReader = (table: Table, row: Row, field: Field) => string[] | undefined;

export type Door = Instance["doors"][number];

export interface DoorRow {
  readonly table: Table;
  readonly row: Row;
  readonly door: Door;
  readonly direction?: Direction;
  readonly closures: readonly Span[];
  readonly outOfService: boolean;
}

/** Reads lists of tags. "Reefer" and "reefer" are one tag, spelt as it first came, unless they are in quotes. */
export function tagReader(): TagReader {
  const spellings = new Map<string, string>();
  const spell = (tag: string) => {
    const key = tag.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    if (!spellings.has(key)) spellings.set(key, tag);
    return spellings.get(key) as string;
  };
  return (table, row, field) => {
    const tags = splitList(table.text(row, field), ",;|/").map((item) =>
      isQuoted(item) ? readName(item) : spell(item),
    );
    return tags.length > 0 ? tags : undefined;
  };
}

export function readDoorRows(table: Table, style: TimeStyle, readTags: TagReader): DoorRow[] {
  skipNonData(table, ["door"], (row) => table.cell(row, "door") !== "" && !isRemark(table.cell(row, "door")));
  const rows = table.rows.flatMap((row): DoorRow[] => {
    const id = table.name(row, "door");
    if (id === undefined) return [];
    const [x, y] = (["x", "y"] as const).map((axis) => {
      const [value, unit] = [table.number(row, axis), metresIn(table.header(axis))];
      return value === undefined || unit === 1 ? value : roundDecimals(value * unit);
    });
    const door = { id, tags: readTags(table, row, "tags"), x, y };
    return [
      {
        table,
        row,
        door,
        direction: directionAt(table, row),
        closures: readClosures(table, row, style),
        outOfService: isOutOfService(table, row),
      },
    ];
  });
  const broken = rows.filter(({ outOfService }) => outOfService).length;
  if (broken > 0)
    table.context.warnings.push(`Closed ${count(broken, "door")} for the whole day, as ${table.label} says.`);
  return rows;
}

/** Adds the closures to the doors. A row that only gives a known door another closure is merged into it. */
export function closeDoors(rows: readonly DoorRow[], calendar: Calendar): DoorRow[] {
  const isBare = ({ door }: DoorRow) => !door.tags && door.x === undefined && door.y === undefined;
  const inOrder = rows.toSorted(
    (a, b) => Number(a.table.has("closedFrom")) - Number(b.table.has("closedFrom")),
  );
  const merged: DoorRow[] = [];
  const known = new Map<string, Door>();
  for (const row of inOrder) {
    const closed = row.outOfService
      ? calendar.allDay()
      : row.closures.flatMap((span) => calendar.closures(span));
    const first = known.get(row.door.id);
    const repeatsFirst = JSON.stringify({ ...first, closed: undefined }) === JSON.stringify(row.door);
    if (first && row.closures.length > 0 && (isBare(row) || repeatsFirst)) {
      first.closed = [...(first.closed ?? []), ...closed];
    } else {
      const door = { ...row.door, closed: closed.length > 0 ? closed : undefined };
      known.set(door.id, door);
      merged.push({ ...row, door });
    }
  }
  return merged;
}
