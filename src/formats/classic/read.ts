// The benchmark's pair of files (Gelareh et al. 2016): NAME.cd holds the dock and NAME.cf the freight.
import type { Day } from "../../domain/day.js";
import { InputError, type InputProblem } from "../../domain/errors.js";
import { LIMITS } from "../../domain/limits.js";
import { count, quote } from "../../domain/text.js";
import { MINUTES_A_DAY } from "../../domain/time.js";
import { decodeText } from "../decode.js";
import { extensionOf, type InputFile } from "../file.js";
import { distinctNames } from "../names.js";
import { openDayFrom } from "../source.js";
import { type Line, Lines } from "./lines.js";

const CLOCK_STAY = /^(\d+):([0-5]\d)\s+(\d+):([0-5]\d)$/;

/** `day.cd` for `day.cf`, and the other way round. */
export function twinName(name: string): string {
  const twins: Record<string, string> = { d: "f", f: "d", D: "F", F: "D" };
  return name.slice(0, -1) + twins[name.slice(-1)];
}

function readNames(lines: Line[], noun: string, warnings: string[]): string[] {
  const names = distinctNames(lines.map(({ text }) => text));
  const renamed = names.filter((name, i) => name !== lines[i].text);
  if (renamed.length > 0) {
    warnings.push(
      `Numbered ${count(renamed.length, `repeated ${noun} name`)}, such as ${quote(renamed[0])}.`,
    );
  }
  return names;
}

function readDock(lines: Lines, warnings: string[]) {
  const size = lines.size("the number of doors", LIMITS.doors);
  const source = {
    capacity: lines.take(1, "the capacity"),
    travelTime: lines.take(size, "the travel times"),
    travelCost: lines.take(size, "the travel costs"),
    doors: lines.take(size, "the door names"),
  };
  const fields = {
    capacity: lines.numbers(source.capacity[0], 1, "the capacity")[0],
    travelTime: source.travelTime.map((line) => lines.numbers(line, size, "a row of travel times")),
    travelCost: source.travelCost.map((line) => lines.numbers(line, size, "a row of travel costs")),
    doors: readNames(source.doors, "door", warnings).map((id) => ({ id })),
  };
  const [extra] = lines.rest();
  if (extra)
    lines.reject(extra, "expected after the door names", "Remove it, or correct the number of doors.");
  return { source, fields };
}

/** Clock times stay text. If some run past 24:00, or are plain numbers, all become numbers. */
function readStays(lines: Lines, rows: Line[]): (string | number)[][] {
  const stays = rows.map((line) => {
    const clock = CLOCK_STAY.exec(line.text)?.map(Number);
    if (clock) return [clock[1] * 60 + clock[2], clock[3] * 60 + clock[4]];
    if (/^-?[\d.]+\s+-?[\d.]+$/.test(line.text)) return lines.numbers(line, 2, "a stay");
    lines.reject(
      line,
      "an arrival and a departure",
      'Write them as "06:30 07:45", or correct the number of trucks.',
    );
    return [];
  });
  const onTheDial =
    rows.every(({ text }) => text.includes(":")) && stays.flat().every((time) => time <= MINUTES_A_DAY);
  return onTheDial ? rows.map(({ text }) => text.split(/\s+/)) : stays;
}

function readFreight(lines: Lines, warnings: string[]) {
  const size = lines.size("the number of trucks", LIMITS.trucks);
  const stayLines = lines.take(size, "the arrivals and departures");
  const stays = readStays(lines, stayLines);
  const ids = readNames(lines.take(size, "the truck names"), "truck", warnings);
  const shipments = lines.rest().map((line) => {
    const row = lines.numbers(line, 4, "a shipment (from, to, pallets, penalty)");
    const [from, to, pallets, penalty] = row;
    if (row.length > 0 && (ids[from] === undefined || ids[to] === undefined)) {
      lines.reject(line, "a shipment between known trucks", `Give their positions, from 0 to ${size - 1}.`);
    }
    return { line, shipment: { from: ids[from], to: ids[to], pallets, penalty } };
  });
  // A flow of 0 is how a matrix says that there is no shipment.
  const real = shipments.filter(({ shipment }) => shipment.pallets !== 0);
  return {
    source: { trucks: stayLines, shipments: real.map(({ line }) => line) },
    fields: {
      trucks: ids.map((id, i) => ({ id, arrival: stays[i][0], departure: stays[i][1] })),
      shipments: real.map(({ shipment }) => shipment),
    },
  };
}

export async function readClassic(files: readonly InputFile[], encoding?: string): Promise<Day> {
  const problems: InputProblem[] = [];
  const warnings: string[] = [];
  const open = async (extension: string) => {
    const file = files.find(({ name }) => extensionOf(name) === extension);
    // The published files differ in encoding only in their comments, so an assumed one is not worth a warning.
    if (file) return new Lines(file.name, (await decodeText(file, encoding)).text, problems);
    const message = `Its twin ${quote(twinName(files[0].name))} is missing.`;
    throw new InputError({ file: files[0].name, message, fix: "Keep the .cd and the .cf file together." });
  };
  const [dockLines, freightLines] = [await open(".cd"), await open(".cf")];
  const dock = readDock(dockLines, warnings);
  const freight = readFreight(freightLines, warnings);
  if (problems.length > 0) throw new InputError(problems);

  const source: Record<string, Line[] | undefined> = { ...dock.source, ...freight.source };
  const instance = { ...dock.fields, ...freight.fields, ...(warnings.length > 0 && { warnings }) };
  return openDayFrom(instance, ([key, index = 0]) => {
    const { file = files[0].name, place } = source[key]?.[Number(index)] ?? {};
    return { file, place };
  });
}
