import { type Content, type Element, el, markup } from "../drawing/element.js";
import { prose } from "../drawing/labels.js";
import { HATCHING } from "../drawing/lanes.js";
import { DRAWING_STYLES } from "../drawing/styles.js";

/** The width of the report's column, in pixels. */
export const COLUMN = 1100;

const REPORT_STYLES = `
body { background: var(--surface); print-color-adjust: exact; -webkit-print-color-adjust: exact; }
main { max-width: ${COLUMN + 66}px; margin: 0 auto; padding: 36px 32px 64px; }
h1 { font-size: 24px; }
h2 { margin: 32px 0 10px; font-size: 16px; break-after: avoid; }
h3 { margin: 0 0 4px; font-size: 13px; break-after: avoid; }
header { margin-bottom: 20px; }
section > ul, section > ol, article > ul { padding-left: 20px; }
article { margin-top: 14px; }
tr { break-inside: avoid; }
section > table th:nth-child(-n + 2) { width: 15%; }
section > p + table { margin-top: 8px; }
.figures { margin-bottom: 20px; }
.legend { margin: 10px 0; padding: 0; }
.chart { overflow-x: auto; border: 1px solid var(--line); border-radius: 6px; }
.chart > svg { display: block; width: 100%; break-inside: avoid; }
.chart > svg + svg { border-top: 1px solid var(--line); }
.edge { fill: none; stroke: var(--line); shape-rendering: crispEdges; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); gap: 0 20px; }
.pair h2 { margin: 12px 0 0; }
.pair .chart { margin-top: 8px; }
.doors { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 320px), 1fr)); gap: 20px 32px; }
.doors > div { break-inside: avoid; }
.doors h3 { padding-bottom: 3px; border-bottom: 2px solid var(--ink); }
.doors h3 span { font-weight: 400; }
.doors .number { width: 4.2em; }
.doors td:first-child { width: 8em; white-space: nowrap; font-variant-numeric: tabular-nums; }
.door-sheet > p { margin: -8px 0 14px; }
.conflict th:first-child { width: 8%; }
.conflict th:nth-child(2) { width: 32%; }
@page { margin: 12mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif; } }
@media print {
  body { font-size: 11px; }
  main { max-width: none; padding: 0; }
  th, td { padding-block: 3px; }
  .chart { overflow: visible; border: 0; }
  .chart > svg { min-width: 0 !important; }
  .figures > div { margin-right: 14px; padding-right: 14px; }
  .figures dt, .figures .note { font-size: 10px; }
  .door-sheet, .door-sheet + section { break-before: page; }
  .door-sheet h2 { margin-top: 0; }
}
`;

export function section(title: string, ...content: Content[]): Element {
  return el("section", {}, el("h2", {}, title), content);
}

/** A section that is left out when it has no items. */
export function listSection(title: string, items: readonly string[]): Content {
  const list = items.map((item) => el("li", {}, prose(item)));
  return items.length > 0 && section(title, el("ul", {}, list));
}

/** One file that runs no script, and whose policy forbids it to fetch anything. */
export function htmlDocument(title: string, subtitle: string, ...content: Content[]): string {
  const header = el("header", {}, el("h1", {}, title), el("p", { class: "muted" }, subtitle));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
${markup(el("title", {}, title))}
<style>${DRAWING_STYLES}${REPORT_STYLES}</style>
</head>
${markup(el("body", {}, HATCHING, el("main", {}, header, content)))}
</html>
`;
}
