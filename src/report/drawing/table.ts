import { type Content, type Element, el } from "./element.js";

/** Columns whose header is in `numbers` are set to the right. */
export function table(headers: string[], rows: readonly Content[][], numbers: string[] = []): Element {
  const align = headers.map((header) => (numbers.includes(header) ? "number" : undefined));
  const row = (tag: string, cells: Content[]) =>
    el("tr", {}, ...cells.map((cell, c) => el(tag, { class: align[c] }, cell)));
  const body = rows.map((cells) => row("td", cells));
  return el("table", {}, el("thead", {}, row("th", headers)), el("tbody", {}, body));
}
