import { InputError } from "../../domain/errors.js";
import { quote } from "../../domain/text.js";
import { decodeText } from "../decode.js";
import { type InputFile, kindOf } from "../file.js";
import type { ReadOptions } from "../options.js";
import { type Sheet, sheetLabel } from "./sheet.js";

function chooseSheets(sheets: Sheet[], names: readonly string[]): Sheet[] {
  const isNamed = (sheet: Sheet, name: string) => sheet.name?.toLowerCase() === name.trim().toLowerCase();
  const missing = names.find((name) => !sheets.some((sheet) => isNamed(sheet, name)));
  if (missing === undefined) {
    return sheets.filter((sheet) => sheet.name === undefined || names.some((name) => isNamed(sheet, name)));
  }
  const known = sheets.flatMap(({ name }) => (name === undefined ? [] : quote(name)));
  const fix = known.length > 0 ? `Use one of: ${known.join(", ")}.` : "Leave it out: CSV files have none.";
  throw new InputError({ place: "--sheet", message: `There is no sheet ${quote(missing)}.`, fix });
}

/** The sheets of CSV files and workbooks: those that `options.sheet` names, or else all that are not hidden. */
export async function readSheets(
  files: readonly InputFile[],
  options: ReadOptions,
  warnings: string[],
): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  for (const file of files) {
    if (kindOf(file) === "workbook") {
      const { readWorkbook } = await import("./read-workbook.js");
      sheets.push(...readWorkbook(file));
    } else {
      const { readCsv } = await import("./csv.js");
      const decoded = await decodeText(file, options.encoding);
      warnings.push(...decoded.warnings);
      sheets.push(readCsv(file.name, decoded.text));
    }
  }
  if (options.sheet?.length) return chooseSheets(sheets, options.sheet);
  for (const sheet of sheets.filter(({ hidden }) => hidden)) {
    warnings.push(`Passed over ${sheetLabel(sheet)}, which is hidden. Name it with --sheet to read it.`);
  }
  return sheets.filter(({ hidden }) => !hidden);
}
