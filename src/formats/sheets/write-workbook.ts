import writeXlsxFile, { type Cell } from "write-excel-file/universal";
import type { OutputSheet } from "./sheet.js";

const HEADER_STYLE = { fontWeight: "bold", backgroundColor: "#e8edf2" } as const;
const NARROWEST = 9;
const WIDEST = 70;

function columnWidths(rows: OutputSheet["rows"]): { width: number }[] {
  return rows[0].map((_, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? "").length), NARROWEST);
    return { width: Math.min(longest + 2, WIDEST) };
  });
}

/** Text is stored as text, so a name that starts with `=` never runs as a formula. */
export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  const workbook = writeXlsxFile(
    sheets.map(({ name, rows }) => ({
      sheet: name,
      stickyRowsCount: 1,
      columns: columnWidths(rows),
      data: rows.map((row, index): Cell[] =>
        row.map((value) => (index === 0 ? { value, ...HEADER_STYLE } : value)),
      ),
    })),
  );
  return new Uint8Array(await (await workbook.toBlob()).arrayBuffer());
}
