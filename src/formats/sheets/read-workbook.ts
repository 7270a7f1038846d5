// Read from the XML, because the workbook libraries turn error cells into blanks, drop merged cells and the
// hidden mark of sheets, and unpack without a bound.
import { InputError } from "../../domain/errors.js";
import type { InputFile } from "../file.js";
import type { Sheet } from "./sheet.js";
import { readStyles } from "./styles.js";
import { unpack } from "./unpack.js";
import { readSharedStrings, readWorksheet } from "./worksheet.js";
import { elements, isTrue } from "./xml.js";

function readSheets(file: InputFile): Sheet[] {
  const parts = unpack(file);
  const workbook = parts.get("xl/workbook.xml");
  const links = elements(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const follow = ({ Target = "" } = {}) =>
    parts.get((Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`).toLowerCase());
  const partOf = (type: string) => follow(links.find(({ Type }) => Type?.endsWith(`/${type}`)));

  const date1904 = elements(workbook, "workbookPr").some((it) => isTrue(it.date1904));
  const lookups = {
    strings: readSharedStrings(partOf("sharedStrings") ?? parts.get("xl/sharedstrings.xml")),
    styles: readStyles(partOf("styles") ?? parts.get("xl/styles.xml"), date1904),
  };
  const sheets = elements(workbook, "sheet").map(({ name = "", id, state = "visible" }) => {
    const xml = follow(links.find(({ Id }) => Id === id));
    if (xml === undefined) throw new Error(`The sheet ${name} is missing.`);
    return {
      file: file.name,
      name,
      date1904,
      hidden: state !== "visible",
      rows: readWorksheet(xml, lookups),
    };
  });
  if (sheets.length === 0) throw new Error("There is no sheet.");
  return sheets;
}

export function readWorkbook(file: InputFile): Sheet[] {
  try {
    return readSheets(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      file: file.name,
      message:
        "This is not a whole .xlsx workbook: it is cut off, damaged, or in another format such as .ods.",
      fix: "Export it again, or save it from a spreadsheet program as .xlsx or CSV.",
    });
  }
}
