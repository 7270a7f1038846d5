import { printable } from "../../domain/text.js";
import { clip, pad, type Screen, widthOf, wrap } from "./screen.js";

export interface Column {
  readonly title: string;
  /** Numbers go right. */
  readonly align?: "left" | "right";
  /** For a last column of sentences: it is broken over lines to fit the screen. */
  readonly wrap?: boolean;
}

const GAP = "  ";
const WIDEST_CELL = 40;
const NARROWEST_PROSE = 24;

/** Lines of aligned columns under their titles. Cells may hold users' text. */
export function table(
  screen: Screen,
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
): string[] {
  const hasProse = columns[columns.length - 1].wrap;
  const aligned = hasProse ? columns.slice(0, -1) : columns;
  const all = [columns.map(({ title }) => title), ...rows];
  const widths = aligned.map((_, c) =>
    all.reduce((widest, row) => Math.max(widest, Math.min(widthOf(printable(row[c])), WIDEST_CELL)), 0),
  );
  const linesOf = (row: readonly string[]) => {
    const cells = aligned.map(({ align }, c) => pad(clip(row[c], widths[c]), widths[c], align)).join(GAP);
    if (!hasProse) return [cells.trimEnd()];
    const prose = row[aligned.length];
    return screen.width - widthOf(cells + GAP) >= NARROWEST_PROSE
      ? wrap(prose, screen.width, cells + GAP)
      : [cells.trimEnd(), ...wrap(prose, screen.width, GAP)];
  };
  return [...linesOf(all[0]).map((line) => screen.paint("dim", line)), ...rows.flatMap(linesOf)];
}
