import { didYouMean, quote } from "../../domain/text.js";
import { tryShape } from "../../domain/validate.js";
import { readOptionsSchema } from "../options.js";
import { isFilled, type Row, type Sheet } from "../sheets/sheet.js";
import { type Context, Table } from "./table.js";
import { readSpelledDuration } from "./values/durations.js";
import { fold } from "./values/names.js";

const settingsSchema = readOptionsSchema.extend({
  travelCost: readOptionsSchema.shape.capacity,
  speed: readOptionsSchema.shape.duration,
});

/** Each setting's label, and a pattern for the folded names that it goes by. */
const SETTINGS = {
  doors: ["Doors", /^(numberof|noof|anzahl)?(dock)?(doors|docks|tore|rampen)$|^doorcount$/],
  handling: ["Handling", /^handling(mode|rule)?$/],
  palletPenalty: [
    "Pallet penalty",
    /^(default|missed)?(pallet)?penalty(perpallet|apallet)?$|palletleftbehind/,
  ],
  turnAwayPenalty: ["Turn-away penalty", /^(default|truck)?turn(ed)?away(penalty|cost)?$/],
  changeover: ["Changeover", /^(door)?(changeover|buffer|wechselzeit)(time)?(min|mins|minutes)?$/],
  capacity: ["Capacity", /^(storage|floor)?(capacity|kapazitat)(pallets)?$|^storage$/],
  travelCost: ["Travel cost", /^travelcost(perminute)?$/],
  speed: ["Speed", /^(forklift)?speed$/],
  duration: ["Duration", /^(default)?duration$/],
  times: ["Times", /^times$/],
  timeZone: ["Time zone", /^timezone$/],
  dateOrder: ["Date order", /^dateorder$/],
} as const;

export type Setting = keyof typeof SETTINGS;

const TEXT_SETTINGS: readonly Setting[] = ["handling", "times", "timeZone", "dateOrder"];
const HEADER = /^(settings?|parameters?|options?|key|name|einstellung)$/;

export const settingLabel = (setting: Setting) => SETTINGS[setting][0];

function settingNamed(cell: string | number = ""): Setting | undefined {
  const name = fold(String(cell).replace(/\(.*\)/, ""));
  return (Object.keys(SETTINGS) as Setting[]).find((setting) => SETTINGS[setting][1].test(name));
}

/** The sheet as a table of names and values, if it is one. Names across the top are turned to run down. */
export function findSettings(sheet: Sheet, context: Context): Table | undefined {
  const first = (row: Row) => row.cells.find(isFilled);
  const [top, next] = sheet.rows;
  const across =
    sheet.rows.length === 2 &&
    top.cells.filter(isFilled).every(settingNamed) &&
    !next.cells.some(settingNamed);
  const all = across
    ? top.cells.map((name, column) => ({ number: next.number, cells: [name, next.cells[column] ?? ""] }))
    : sheet.rows;
  const header = all
    .slice(0, 5)
    .find((row) => HEADER.test(fold(first(row) ?? "")) && row.cells.filter(isFilled).length > 1);
  const rows = all
    .slice(header ? all.indexOf(header) + 1 : 0)
    .filter((row) => row.cells.filter(isFilled).length > 1);
  const isDeclared = header !== undefined && /^setting/.test(fold(first(header) ?? ""));
  if (
    !isDeclared &&
    2 * rows.slice(0, 50).filter((row) => settingNamed(first(row))).length <= Math.min(rows.length, 50)
  )
    return undefined;
  const headers = header?.cells.map(String) ?? [];
  const left = (header ?? rows[0]).cells.findIndex(isFilled);
  const block = {
    sheet,
    headerRow: header?.number ?? 0,
    headers: headers.slice(left),
    rows: rows.map(({ number, cells }) => ({ number, cells: cells.slice(left) })),
  };
  return new Table(block, context, "settings");
}

function settingValue(table: Table, row: Row, setting: Setting): string | number | undefined {
  const cell = table.cell(row, 1);
  if (cell === "" || /^(unlimited|no limit)$/i.test(String(cell))) return undefined;
  if (setting === "timeZone") return String(cell);
  if (TEXT_SETTINGS.includes(setting)) return fold(cell).replace(/^(?:per)?(pallet|shipment)$/, "per-$1");
  const minutes = setting === "changeover" || setting === "duration" ? readSpelledDuration(cell) : undefined;
  return minutes ?? table.number(row, 1);
}

/** Adds the settings to the options, which beat them. */
export function readSettings(tables: readonly Table[], context: Context): void {
  const settings: Record<string, unknown> = {};
  const labels = Object.values(SETTINGS).map(([label]) => label);
  for (const table of tables) {
    for (const row of table.rows) {
      const setting = settingNamed(row.cells[0]);
      if (!setting) {
        table.reject(
          row,
          0,
          "is not a setting",
          didYouMean(String(row.cells[0]), labels, `Use one of: ${labels.join(", ")}.`),
        );
        continue;
      }
      const value = settingValue(table, row, setting);
      const { problems } = tryShape(settingsSchema, { [setting]: value });
      context.problems.push(...problems.map((problem) => ({ ...problem, ...table.spot(row, 1) })));
      if (value === undefined || problems.length > 0) continue;
      if (setting in settings && settings[setting] !== value) {
        table.reject(row, 0, `is already set to ${quote(settings[setting])}`, "Keep one of the two.");
      }
      settings[setting] = value;
    }
  }
  const given = Object.entries(context.options).filter(([, value]) => value !== undefined);
  context.options = { ...settings, ...Object.fromEntries(given) };
}
