import { Fragment } from "react";
import type { Day } from "../../src/domain/day.js";
import { count } from "../../src/domain/text.js";
import type { TurnedAway } from "../../src/planning/explanation.js";
import { duration } from "../../src/planning/wording.js";
import { drawCurrent } from "../../src/report/drawing/current.js";
import { dayFacts, prose, REASONS, stayLabel } from "../../src/report/drawing/labels.js";
import { update } from "../state/store.js";
import { LongList } from "../ui/long-list.js";
import { withoutFlags } from "../ui/settings.js";
import { Shapes } from "../ui/shapes.js";
import { PanelHeading, type PanelProps, Section, TruckRow } from "./parts.js";

const KEYS = {
  "← ↑ ↓ →": "Select a truck",
  "Shift ↑ ↓": "Move it a door up or down",
  P: "Pin it, or free it",
  Delete: "Turn it away",
  "+ − 0": "Zoom in, out, to fit",
  "/": "Find a truck or door",
  "Ctrl Z, Y": "Undo, redo",
};

function remedy(day: Day, { shift, door }: TurnedAway): string {
  if (shift === null) return "No door can take it";
  if (shift === 0) return `Door ${door} is free`;
  return `Fits door ${door} if ${duration(day, Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`;
}

function ChangedDoors({ scene }: PanelProps) {
  const { day, visits } = scene;
  const changed = [...visits.keys()].filter((i) => visits[i].formerDoor !== undefined);
  const name = (door = -1) => day.doors[door]?.id ?? "no door";
  return (
    <Section title="Changed doors" size={changed.length}>
      <LongList items={changed}>
        {(i) => (
          <TruckRow
            scene={scene}
            truck={i}
            aside={`${name(visits[i].formerDoor)} → ${name(visits[i].door)}`}
          />
        )}
      </LongList>
    </Section>
  );
}

function TurnedAwayTrucks({ scene, explanation }: PanelProps) {
  const { day, away } = scene;
  return (
    <Section title="Turned away" size={away.trucks.length}>
      {explanation?.shortages.map(({ message }) => (
        <p key={message} className="muted">
          {message}
        </p>
      ))}
      <LongList items={away.trucks} first={4}>
        {(i) => {
          const why = explanation?.trucks.find(({ truck }) => truck === day.trucks[i].id);
          return (
            <TruckRow scene={scene} truck={i} aside={stayLabel(day, i)}>
              {why && remedy(day, why)}
            </TruckRow>
          );
        }}
      </LongList>
    </Section>
  );
}

function MissedFreight({ shown: { day, plan }, scene }: PanelProps) {
  const missed = day.shipments
    .flatMap((shipment, s) => {
      const reason = plan?.shipments[s].reason;
      return reason ? { ...shipment, reason } : [];
    })
    .sort((a, b) => b.pallets - a.pallets);
  return (
    <Section title="Missed shipments" size={missed.length}>
      <LongList items={missed} first={3}>
        {({ from, to, pallets, reason }) => (
          <TruckRow scene={scene} truck={from} aside={count(pallets, "pallet")}>
            For {day.trucks[to].id} · {REASONS[reason]}
          </TruckRow>
        )}
      </LongList>
    </Section>
  );
}

export function DayPanel(props: PanelProps) {
  const { day, plan, source, edits } = props.shown;
  const { warnings } = plan ?? day;
  const facts = dayFacts(day);
  if (edits.length > 0) facts.push(`${count(edits.length, "change")} of yours`);
  const current = plan && drawCurrent(plan);
  return (
    <>
      <PanelHeading title={source.name}>
        {facts.map((fact) => (
          <span key={fact} className="fact">
            {fact}
          </span>
        ))}
      </PanelHeading>
      {current && (
        <Section title="Against the doors in use">
          <Shapes of={current} />
        </Section>
      )}
      <ChangedDoors {...props} />
      {plan && <TurnedAwayTrucks {...props} />}
      <MissedFreight {...props} />
      <Section title="Assumptions and warnings" size={warnings.length}>
        <LongList items={warnings} className="notes">
          {(warning) => prose(withoutFlags(warning))}
        </LongList>
        <button type="button" className="link" onClick={() => update({ view: "data" })}>
          See what was read
        </button>
      </Section>
      <section>
        <p className="muted">Select a truck or a door to change it. Drag a truck to try another door.</p>
        <details>
          <summary>Keyboard</summary>
          <dl className="keys">
            {Object.entries(KEYS).map(([keys, effect]) => (
              <Fragment key={keys}>
                <dt>
                  <kbd>{keys}</kbd>
                </dt>
                <dd>{effect}</dd>
              </Fragment>
            ))}
          </dl>
        </details>
      </section>
    </>
  );
}
