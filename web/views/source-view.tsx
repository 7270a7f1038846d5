import type { InputProblem } from "../../src/domain/errors.js";
import { count } from "../../src/domain/text.js";
import { dayLabel } from "../../src/report/drawing/labels.js";
import { openPlan, reread } from "../state/opening.js";
import type { Source } from "../state/record.js";
import { type Shown, type State, update } from "../state/store.js";
import { FileButton, Form } from "../ui/forms.js";
import { Icon } from "../ui/icon.js";
import { LongList } from "../ui/long-list.js";
import { settingsFrom, withoutFlags } from "../ui/settings.js";
import { FilesCard } from "./files-card.js";
import { SettingsCard } from "./settings-card.js";
import { mappingFrom, TableCard } from "./table-card.js";

function Problems({ problems, shown }: { problems: readonly InputProblem[]; shown?: Shown }) {
  return (
    <section className="card refused">
      <h2 role="alert">
        <Icon name="warning" /> This day cannot be planned yet: {count(problems.length, "problem")}
      </h2>
      <LongList items={problems} first={10} className="plain problems">
        {({ file, place, message, fix }) => (
          <>
            <span className="muted">{withoutFlags([file, place].filter(Boolean).join(", "))}</span>
            <strong>{withoutFlags(message)}</strong> {withoutFlags(fix)}
          </>
        )}
      </LongList>
      <div className="actions">
        <button type="button" onClick={() => update({ refused: undefined, view: shown ? "plan" : "open" })}>
          {shown ? "Back to the plan" : "Start again"}
        </button>
      </div>
    </section>
  );
}

function Summary({ shown: { source, day } }: { shown: Shown }) {
  return (
    <section className="card">
      <h2>{source.name}</h2>
      <p className="muted">{dayLabel(day)}</p>
      {day.warnings.length > 0 && (
        <LongList items={day.warnings} first={20} className="notes">
          {withoutFlags}
        </LongList>
      )}
      <div className="actions">
        <FileButton onFiles={([file]) => openPlan(file)}>Open a plan for this day</FileButton>
      </div>
    </section>
  );
}

export function SourceView({ source, state: { refused, shown } }: { source: Source; state: State }) {
  const { options, tables } = source;
  const apply = (values: FormData) =>
    reread({
      ...settingsFrom(values),
      column: { ...(options.column as object), ...mappingFrom(values, tables) },
    });
  return (
    <div className="scrolling">
      {/* The key resets the fields whenever the files have been read anew. */}
      <Form key={JSON.stringify([options, tables])} className="source-view" onSubmit={apply}>
        <div>
          {refused ? (
            <Problems problems={refused.problems} shown={shown} />
          ) : (
            shown && <Summary shown={shown} />
          )}
          {tables.map((table, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: one sheet may hold several tables
            <TableCard key={place} table={table} place={place} />
          ))}
        </div>
        <div>
          <SettingsCard
            advice={refused?.problems.map(({ fix }) => withoutFlags(fix)).join(" ")}
            source={source}
            day={refused ? undefined : shown?.day}
          />
          <FilesCard source={source} />
        </div>
      </Form>
    </div>
  );
}
