import { count } from "../../src/domain/text.js";
import { FIELDS } from "../../src/formats/tables/fields.js";
import type { TableSummary } from "../../src/formats/tables/summary.js";
import { LongList } from "../ui/long-list.js";

type Mapping = Record<string, string>;

const selectName = (table: number, column: number) => `column ${table} ${column}`;

/** `pinnedDoor` as `Pinned door`. */
function inWords(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** The header for each field that the user has changed in the form; an empty one reads no column. */
export function mappingFrom(values: FormData, tables: readonly TableSummary[]): Mapping {
  const [dropped, chosen]: Mapping[] = [{}, {}];
  for (const [t, { columns }] of tables.entries()) {
    for (const [c, { header, field = "" }] of columns.entries()) {
      const choice = String(values.get(selectName(t, c)) ?? field);
      if (choice === field) continue;
      if (field) dropped[field] = "";
      if (choice) chosen[choice] = header;
    }
  }
  return { ...dropped, ...chosen };
}

function Columns({ table: { columns, kind }, place }: { table: TableSummary; place: number }) {
  const groups = Object.entries(FIELDS).filter(([group]) => !kind || group === kind);
  if (groups.length === 0 || columns.length === 0) return null;
  return (
    <table>
      <thead>
        <tr>
          <th>Column</th>
          <th>First value</th>
          <th>Read as</th>
        </tr>
      </thead>
      <tbody>
        {columns.map(({ header, field = "", example }, c) => (
          <tr key={selectName(place, c)}>
            <th scope="row">{header || "(no header)"}</th>
            <td className="muted">{example}</td>
            <td>
              <select
                name={selectName(place, c)}
                aria-label={`Read ${header} as`}
                defaultValue={field}
                disabled={!header}
              >
                <option value="">Not used</option>
                {groups.map(([group, fields]) => (
                  <optgroup key={group} label={inWords(group)}>
                    {fields.map((name) => (
                      <option key={name} value={name}>
                        {inWords(name)}
                      </option>
                    ))}
                  </optgroup>
                ))}
              </select>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What was made of one file or sheet, with a choice of field for each column. */
export function TableCard({ table, place }: { table: TableSummary; place: number }) {
  const { file, sheet, kind, rows, headerRow, skipped } = table;
  return (
    <section className="card">
      <h3>{sheet ? `${file}, sheet ${sheet}` : file}</h3>
      <p className="muted">
        {kind
          ? `${inWords(kind)} · ${count(rows, "row")} read · headers in row ${headerRow}`
          : "Not recognised"}
      </p>
      <Columns table={table} place={place} />
      {skipped.length > 0 && (
        <div>
          <strong>{count(skipped.length, "row")} skipped</strong>
          <LongList items={skipped} className="plain muted">
            {({ row, reason }) => `Row ${row}: ${reason}`}
          </LongList>
        </div>
      )}
    </section>
  );
}
