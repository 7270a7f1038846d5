import type { Cell } from "../../sheets/sheet.js";

export type DecimalMark = "point" | "comma";

const UNIT =
  /^(?:[€$£]|eur|usd|gbp|chf) ?| ?(?:[€$£]|eur|usd|gbp|chf|kr|zł|pal[a-z]*|plts?|m|min[a-z]*|,-)\.?$/gi;
const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^[+-]?([1-9]\d{0,2}([, '’]\d{3})+|\d+|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?([1-9]\d{0,2}([. '’]\d{3})+|\d+|(?=,\d))(,\d*)?(e[+-]?\d+)?$/i,
};

/** The cell as a number, if it is one when decimals follow this mark. A currency or a unit may stand beside it. */
export function readNumber(cell: Cell, mark: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const text = cell.normalize("NFKC").replace(UNIT, "").replace("−", "-");
  if (!SHAPES[mark].test(text)) return undefined;
  const value = Number(text.replace(mark === "point" ? /[, '’]/g : /[. '’]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** How many metres the unit in a header or title such as "X (ft)" is. */
export const metresIn = (text: string) => (/(?<![a-z])(ft|feet)(?![a-z])/i.test(text) ? 0.3048 : 1);

/** The mark that cells such as 1.5 or 1.234,5 give away, unless there are none or they disagree. */
export function findDecimalMark(cells: Iterable<Cell>): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const [point, comma] = [readNumber(cell, "point"), readNumber(cell, "comma")];
    if ((point === undefined) !== (comma === undefined)) marks.add(point === undefined ? "comma" : "point");
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}
