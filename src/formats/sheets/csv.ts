import Papa from "papaparse";
import { InputError } from "../../domain/errors.js";
import { cleanText, isFilled, type OutputSheet, type Sheet } from "./sheet.js";

const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 1 << 16;
const SAMPLE_ROWS = 200;
const FORMULA = /^[=+\-@\t\r]/;

/** How many cells `separator` adds to the rows that it cuts alike. Titles and notes do not sway this. */
function evenness(sample: string, separator: string): number {
  const { data } = Papa.parse<string[]>(sample, {
    delimiter: separator,
    newline: "\n",
    preview: SAMPLE_ROWS,
  });
  const cuts = new Map<number, number>();
  for (const { length } of data) cuts.set(length, (cuts.get(length) ?? 0) + length - 1);
  // Commas in dates or lists may cut the data more often than the separator does, but they leave the header whole.
  const cutsHeader = (width: number) =>
    data.some((row) => row.length === width && !/\d\d/.test(row.join("")));
  return Math.max(0, ...[...cuts].map(([width, total]) => total * (width > 1 && cutsHeader(width) ? 4 : 1)));
}

function findSeparator(text: string): string {
  const scores = SEPARATORS.map((separator) => evenness(text.slice(0, SAMPLE_LENGTH), separator));
  const best = Math.max(...scores);
  return best === 0 ? "," : SEPARATORS[scores.indexOf(best)];
}

/** Exports write `="007"` or `'007` to keep the zeros, and `'=A1` to keep text from running as a formula. */
function unwrap(text: string): string {
  if (text.startsWith("'") && (FORMULA.test(text.slice(1)) || /^'[\d:]+$/.test(text))) return text.slice(1);
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

export function readCsv(file: string, content: string): Sheet {
  const declared = /^"?sep=(.)"?.*\n/i.exec(content);
  // A quote only opens a cell right after the separator.
  const text = content
    .slice(declared?.[0].length)
    .replace(/^```\w*$/gm, "")
    .replace(/"[^"]*"|(?<=[,;|\t]) +(?=")/g, (match) => match.trimStart());
  const separator = declared?.[1] ?? findSeparator(text);
  const parse = (escapeChar: string) =>
    Papa.parse<string[]>(text, { delimiter: separator, newline: "\n", escapeChar });
  let { data, errors } = parse('"');
  // Databases write a quote inside quotes with a backslash.
  if (errors.length > 0 && text.includes('\\"')) ({ data, errors } = parse("\\"));
  if (errors.length > 0) {
    throw new InputError({
      file,
      place: `row ${(errors[0].row ?? 0) + 1}`,
      message: "A quote opens a cell and none stands at its end. The file may be cut off.",
      fix: 'Export it again, or close the quote. Inside quotes, write a quote as "".',
    });
  }
  // A spreadsheet that has opened a file with the wrong separator saves each line as one cell.
  const lines = data.map(([line]) => line);
  const isWrapped = text.startsWith('"') && data.every((cells) => !cells.slice(1).some(isFilled));
  if (isWrapped && /[,;|\t]/.test(lines[0])) return readCsv(file, lines.join("\n"));
  const rows = data.map((cells, index) => ({
    number: index + 1,
    cells: cells.map((cell) => unwrap(cleanText(cell))),
  }));
  return { file, separator, rows: rows.filter(({ cells }) => cells.some(isFilled)) };
}

export function writeCsv({ rows }: OutputSheet): string {
  const text = `${Papa.unparse(rows as unknown[][], { escapeFormulae: FORMULA, newline: "\n" })}\n`;
  // Without the mark, Excel takes UTF-8 for the local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
