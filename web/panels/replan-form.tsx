import { spanOf } from "../../src/planning/doors.js";
import { replan } from "../state/solving.js";
import type { Shown } from "../state/store.js";
import { Form, placeTime, TimeField, timeFrom } from "../ui/forms.js";

export function askWhenToReplan(): void {
  document.querySelector<HTMLElement>(".replan input")?.focus();
}

export function ReplanForm({ shown: { day, now } }: { shown: Shown }) {
  const time = placeTime(day.clock, now) ?? spanOf(day).from;
  return (
    <Form className="inline replan" onSubmit={(values) => replan(timeFrom(values, "now", day.clock))}>
      <TimeField label="Replan from" name="now" clock={day.clock} time={time} />
      <button type="submit">Replan</button>
      <p className="muted">Arrived trucks stay put; few others move.</p>
    </Form>
  );
}
