import type { Instance } from "../../domain/instance.js";
import { count } from "../../domain/text.js";
import { MINUTES_A_DAY } from "../../domain/time.js";
import type { Row } from "../sheets/sheet.js";
import type { Calendar } from "./calendar.js";
import type { Field } from "./fields.js";
import { skipNonData } from "./rows.js";
import { formatOf, readRangeAt, readTimeAt, type Span } from "./spans.js";
import type { Table } from "./table.js";
import { type Direction, directionAt } from "./trucks.js";
import type { TimeStyle } from "./values/moments.js";
import { fold, isFailure, isQuoted, readName, splitList } from "./values/names.js";
import { WORDS } from "./vocabulary.js";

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
export function tagReader(): (table: Table, row: Row, field: Field) => string[] | undefined {
  const spellings = new Map<string, string>();
  const spell = (tag: string) => {
    if (!spellings.has(tag.toLowerCase())) spellings.set(tag.toLowerCase(), tag);
    return spellings.get(tag.toLowerCase()) as string;
  };
  return (table, row, field) => {
    const cell = table.cell(row, field);
    if (isFailure(cell)) return table.reject(row, field, "", "");
    const tags = splitList(cell).map((item) => (isQuoted(item) ? readName(item) : spell(item)));
    return tags.length > 0 ? tags : undefined;
  };
}

function readClosures(table: Table, row: Row, style: TimeStyle): Span[] {
  const format = formatOf(table, style);
  const source = (field: Field) => ({ table, row, field });
  const isBlank = (field: Field) => table.cell(row, field) === "";
  const between = (start: Field, end: Field): Span[] => {
    if (isBlank(start) && isBlank(end)) return [];
    const [from, to] = [start, end].map((field) => readTimeAt(source(field), format));
    return from && to ? [{ from, to }] : [];
  };
  const listed = (field: Field) =>
    splitList(table.cell(row, field), ";|&").flatMap((item) => {
      const whole = readRangeAt(source(field), item, format);
      const spans = whole
        ? [whole]
        : item.split(/,| and /).map((part) => readRangeAt(source(field), part.trim(), format));
      if (spans.every((span) => span !== undefined)) return spans;
      return (
        table.reject(row, field, "is not a list of periods", 'Write it like "12:00-12:30; 18:00-18:30".') ??
        []
      );
    });
  const isFlag = [WORDS.yes, WORDS.no, WORDS.outOfService].some((words) =>
    words.test(fold(table.cell(row, "closed"))),
  );
  const open = table.has("closes") ? between("opens", "closes") : listed("opens").slice(0, 1);
  // A door is closed from closing time to opening time.
  const nights = open.flatMap(({ from, to }) =>
    typeof to === "number" || (to.minutes - from.minutes) % MINUTES_A_DAY === 0 ? [] : { from: to, to: from },
  );
  return [
    ...(isFlag && !/\d.*[-–].*\d/.test(String(table.cell(row, "closed"))) ? [] : listed("closed")),
    ...between("closedFrom", "closedTo"),
    ...nights,
  ];
}

function isOutOfService(table: Table, row: Row): boolean {
  const [closed, status] = [fold(table.cell(row, "closed")), fold(table.cell(row, "status"))];
  const saysYes = WORDS.yes.test(closed) && String(table.cell(row, "closed")).length === closed.length;
  return (
    saysYes || WORDS.outOfService.test(closed) || WORDS.outOfService.test(status) || WORDS.no.test(status)
  );
}

export function readDoorRows(
  table: Table,
  style: TimeStyle,
  readTags: ReturnType<typeof tagReader>,
): DoorRow[] {
  const isNote = (name: string) => name.split(" ").length > 2 && WORDS.note.test(fold(name));
  skipNonData(
    table,
    ["door"],
    (row) => table.cell(row, "door") !== "" && !isNote(String(table.cell(row, "door"))),
  );
  const rows = table.rows.flatMap((row): DoorRow[] => {
    const id = table.name(row, "door");
    if (id === undefined) return [];
    const door = {
      id,
      tags: readTags(table, row, "tags"),
      x: table.number(row, "x"),
      y: table.number(row, "y"),
    };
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
