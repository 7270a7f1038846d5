import { useState } from "react";
import type { Day } from "../../src/domain/day.js";
import { type Selection, update } from "../state/store.js";
import { Form } from "../ui/forms.js";
import { Icon } from "../ui/icon.js";

/** The trucks, then the doors, whose names hold the query. A name that is the query comes first. */
function find({ trucks, doors }: Day, query: string): Selection[] {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return [];
  return [
    ...trucks.map(({ id }, truck) => ({ name: id.toLowerCase(), selection: { truck } })),
    ...doors.map(({ id }, door) => ({ name: id.toLowerCase(), selection: { door } })),
  ]
    .filter(({ name }) => name.includes(wanted))
    .sort((a, b) => Number(b.name === wanted) - Number(a.name === wanted))
    .map(({ selection }) => selection);
}

/** Typing selects the first match, and Enter the next. */
export function Search({ day, selection }: { day: Day; selection: Selection }) {
  const [query, setQuery] = useState("");
  const matches = find(day, query);
  const place = matches.findIndex(({ truck, door }) => truck === selection.truck && door === selection.door);
  return (
    <Form
      className="search"
      onSubmit={() => update({ selection: matches[(place + 1) % matches.length] ?? {} })}
    >
      <Icon name="search" />
      <input
        type="search"
        aria-label="Find a truck or door"
        placeholder="Find a truck or door"
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          update({ selection: find(day, target.value)[0] ?? {} });
        }}
      />
      <span className="muted" aria-live="polite">
        {query && (place < 0 ? `${matches.length || "None"} found` : `${place + 1} of ${matches.length}`)}
      </span>
    </Form>
  );
}
