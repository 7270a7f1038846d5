// Puts the tables together as one instance.
import type { Day } from "../../domain/day.js";
import { InputError } from "../../domain/errors.js";
import type { Instance } from "../../domain/instance.js";
import { count } from "../../domain/text.js";
import type { Path } from "../../domain/validate.js";
import { requireDoorCount } from "../options.js";
import { openDayFrom } from "../source.js";
import { Calendar } from "./calendar.js";
import { closeDoors, type Door, type DoorRow, readDoorRows, tagReader } from "./doors.js";
import type { Field } from "./fields.js";
import { readShipments, type ShipmentRow, skipNonShipments } from "./shipments.js";
import { readStays, timeStyleOf } from "./spans.js";
import type { TableKind } from "./summary.js";
import type { Context, Table } from "./table.js";
import { doorsOfTravel, readTravel } from "./travel.js";
import { matchDoors, mentionedDoors, nameDoors } from "./truck-doors.js";
import { readVisits, skipNonTrucks, type Visit } from "./trucks.js";

export const PLANNER_DEFAULTS = {
  handling: "per-pallet",
  palletPenalty: 100,
  turnAwayPenalty: 1000,
} as const;

type Truck = Instance["trucks"][number];

/** Fills in what neither the tables nor the options say, and tells the user once. */
function plannerSettings(
  trucks: readonly Partial<Truck>[],
  shipments: readonly ShipmentRow[],
  { options, warnings }: Context,
) {
  const { handling, palletPenalty, turnAwayPenalty } = PLANNER_DEFAULTS;
  const unpriced = shipments.filter(({ shipment }) => shipment.penalty === undefined).length;
  const scope = unpriced < shipments.length ? ` in the ${count(unpriced, "shipment")} without a penalty` : "";
  const assumed = [
    options.handling === undefined && shipments.length > 0 && "handling is paid per pallet (--handling)",
    options.palletPenalty === undefined &&
      unpriced > 0 &&
      `a pallet left behind costs ${palletPenalty}${scope} (--pallet-penalty)`,
    options.turnAwayPenalty === undefined &&
      trucks.some((truck) => truck.turnAwayPenalty === undefined) &&
      `a truck turned away costs ${turnAwayPenalty.toLocaleString("en-US")} (--turn-away-penalty)`,
  ].filter(Boolean);
  if (assumed.length > 0)
    warnings.push(`Assumed, unless a flag or a settings table says otherwise: ${assumed.join("; ")}.`);
  return {
    handling: options.handling ?? handling,
    palletPenalty: options.palletPenalty ?? palletPenalty,
    turnAwayPenalty: options.turnAwayPenalty ?? turnAwayPenalty,
  };
}

/** Where some doors work one way only, a direction is a need of the trucks and a tag of the doors. */
function withDirections(doorRows: readonly DoorRow[], visits: readonly Visit[], { warnings }: Context) {
  const applies = doorRows.some(({ direction }) => direction) && visits.some(({ direction }) => direction);
  if (applies)
    warnings.push(
      "Doors marked inbound or outbound take only the trucks of that direction, and those of none.",
    );
  const plus = (tags: string[] | undefined, more: string[]) =>
    applies && more.length > 0 ? [...(tags ?? []), ...more] : tags;
  return {
    doors: doorRows.map(({ door, direction }) => ({
      ...door,
      tags: plus(door.tags, direction ? [direction] : ["inbound", "outbound"]),
    })),
    needsOf: ({ direction }: Visit, needs?: string[]) => plus(needs, direction ? [direction] : []),
  };
}

function withoutUndefined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

export function assemble(tables: readonly Table[], context: Context): Day {
  const { options, problems, warnings } = context;
  const ofKind = (kind: TableKind) => tables.filter((table) => table.kind === kind);
  const [lists, [timeTable], [costTable]] = [
    ofKind("trucks"),
    ofKind("travel times"),
    ofKind("travel costs"),
  ];

  const cancelled = lists.flatMap(skipNonTrucks);
  const style = timeStyleOf(lists, context);
  const spans = new Map(lists.flatMap((table) => [...readStays(table, style)]));
  const readTags = tagReader();
  const writtenDoors = ofKind("doors").flatMap((table) => readDoorRows(table, style, readTags));
  const calendar = new Calendar(
    [...spans.values()],
    writtenDoors.flatMap(({ closures }) => closures),
    style,
    context,
  );
  const visits = readVisits(lists, spans, calendar, context);
  const doorRows = closeDoors(writtenDoors, calendar);
  ofKind("shipments").forEach(skipNonShipments);
  const shipments = readShipments(ofKind("shipments"), visits, cancelled, context);

  const mentions = mentionedDoors(visits);
  const { doors: listed, needsOf } = withDirections(doorRows, visits, context);
  const unlisted = () => (timeTable ? doorsOfTravel(timeTable) : nameDoors(mentions, context));
  const doors: Door[] = listed.length > 0 ? listed : unlisted().map((id) => ({ id }));
  const doorIds = doors.map(({ id }) => id);
  const firstFile = lists[0].block.sheet.file;
  if (doors.length === 0) {
    const fix = "Give their number with --doors N, or add a table of doors.";
    throw new InputError([
      ...problems,
      { file: firstFile, message: "It does not say which doors there are.", fix },
    ]);
  }
  if (listed.length === 0 && lists.some((table) => table.cells("needs").length > 0)) {
    warnings.push(
      "Without a table of doors that gives their tags, every door is taken to meet the trucks' needs.",
    );
  }

  const matched = matchDoors(visits, mentions, doorIds, context);
  const trucks = visits.map((visit, i) => ({
    id: visit.id,
    arrival: visit.stay?.from,
    departure: visit.stay?.to,
    needs: listed.length > 0 ? needsOf(visit, readTags(visit.table, visit.row, "needs")) : undefined,
    ...matched[i],
    turnAwayPenalty: visit.table.number(visit.row, "turnAwayPenalty"),
  }));
  const { palletPenalty, ...settings } = plannerSettings(trucks, shipments, context);
  const instance = {
    doors: doors.map(withoutUndefined),
    trucks: trucks.map(withoutUndefined),
    shipments:
      shipments.length > 0
        ? shipments.map(({ shipment }) => ({ ...shipment, penalty: shipment.penalty ?? palletPenalty }))
        : undefined,
    travelTime: timeTable && readTravel(timeTable, doorIds),
    travelCost: costTable ? readTravel(costTable, doorIds) : options.travelCost,
    speed: options.speed,
    ...settings,
    capacity: options.capacity,
    changeover: options.changeover,
    warnings: warnings.length > 0 ? [...new Set(warnings)] : undefined,
  };
  if (problems.length > 0) throw new InputError(problems);
  requireDoorCount(doors.length, options, (doorRows[0]?.table ?? timeTable)?.block.sheet.file);

  const rowsOf: Record<string, readonly Pick<Visit, "table" | "row">[] | undefined> = {
    trucks: visits,
    doors: doorRows,
    shipments,
  };
  return openDayFrom(withoutUndefined(instance), ([list, index, key]: Path) => {
    const source = rowsOf[list]?.[Number(index)];
    const field = key === "id" ? String(list).slice(0, -1) : key;
    return source?.table.spot(source.row, field as Field) ?? { file: firstFile, place: undefined };
  });
}
