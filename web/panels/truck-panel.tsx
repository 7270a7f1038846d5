import { useMemo } from "react";
import { NO_DOOR } from "../../src/domain/day.js";
import { count } from "../../src/domain/text.js";
import type { TurnedAway } from "../../src/planning/explanation.js";
import { duration } from "../../src/planning/wording.js";
import { REASONS, stayLabel } from "../../src/report/drawing/labels.js";
import { applySuggestion, delayTruck, moveTruck, togglePin } from "../state/editing.js";
import { freeDoors } from "../timeline/free-doors.js";
import { Form } from "../ui/forms.js";
import { Icon } from "../ui/icon.js";
import { LongList } from "../ui/long-list.js";
import { PanelHeading, type PanelProps, Section, TruckRow } from "./parts.js";

type TruckProps = PanelProps & { truck: number };

function Suggestion({ shown: { day }, truck, why }: TruckProps & { why: TurnedAway }) {
  const { shift, message } = why;
  return (
    <Section title="Why it has no door">
      <div className="suggestion">
        <p>{message}</p>
        {shift !== null && (
          <button type="button" className="primary" onClick={() => applySuggestion(truck, why)}>
            Dock at {why.door}
            {shift !== 0 && `, ${duration(day, Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`}
          </button>
        )}
      </div>
    </Section>
  );
}

function Changes({ shown: { day, plan }, scene, truck }: TruckProps) {
  const { door } = scene.visits[truck];
  const isPinned = day.trucks[truck].pinnedDoor !== NO_DOOR;
  const free = useMemo(() => freeDoors(scene, truck), [scene, truck]);
  return (
    <section aria-label="Change this truck">
      <div className="inline">
        <label className="field">
          Door
          <select
            value={door}
            disabled={!plan}
            onChange={({ target }) => moveTruck(truck, Number(target.value))}
          >
            {day.doors.map(({ id }, k) => (
              <option key={id} value={k}>
                {free[k] && k !== door ? `${id} (free)` : id}
              </option>
            ))}
            <option value={NO_DOOR}>No door</option>
          </select>
        </label>
        <button
          type="button"
          aria-pressed={isPinned}
          disabled={door === NO_DOOR && !isPinned}
          onClick={() => togglePin(truck, door)}
        >
          <Icon name="pin" /> {isPinned ? "Pinned" : "Pin"}
        </button>
      </div>
      <Form className="inline" onSubmit={(values) => delayTruck(truck, Number(values.get("delay")))}>
        <label className="field">
          {day.clock.kind === "number" ? "Late by" : "Minutes late"} (negative if early)
          <input name="delay" type="number" step="any" required />
        </label>
        <button type="submit">Delay</button>
      </Form>
    </section>
  );
}

function Shipments({
  shown: { day, plan },
  scene,
  explanation,
  truck,
  side,
}: TruckProps & { side: "from" | "to" }) {
  const own = [...day.shipments.keys()].filter((s) => day.shipments[s][side] === truck);
  // The explanation lists the shipments that stay, in the day's order.
  const why = (s: number) => explanation?.shipments[scene.moved.slice(0, s).filter((moves) => !moves).length];
  return (
    <Section title={side === "from" ? "Brings freight for" : "Takes freight from"} size={own.length}>
      <LongList items={own.sort((s, t) => Number(scene.moved[s]) - Number(scene.moved[t]))} first={12}>
        {(s) => {
          const { from, to, pallets } = day.shipments[s];
          const partner = side === "from" ? to : from;
          const reason = plan?.shipments[s].reason;
          const place = day.doors[scene.visits[partner].door]?.id ?? "no door";
          return (
            <TruckRow scene={scene} truck={partner} aside={`${count(pallets, "pallet")} · ${place}`}>
              {reason && (
                <>
                  <strong className="warn">Missed.</strong> {why(s)?.message ?? REASONS[reason]}
                </>
              )}
            </TruckRow>
          );
        }}
      </LongList>
    </Section>
  );
}

export function TruckPanel(props: TruckProps) {
  const { shown, scene, explanation, truck } = props;
  const { formerDoor } = scene.visits[truck];
  const { id, needs = [], pinnedDoor } = shown.instance.trucks[truck];
  const why = explanation?.trucks.find((away) => away.truck === id);
  return (
    <>
      <PanelHeading title={id} closable>
        {[stayLabel(shown.day, truck), ...needs.map((need) => `needs ${need}`)].join(" · ")}
        {pinnedDoor !== undefined && ` · pinned to ${pinnedDoor}`}
        {formerDoor !== undefined &&
          ` · had ${shown.day.doors[formerDoor]?.id ?? "no door"} before the replan`}
      </PanelHeading>
      {why && <Suggestion {...props} why={why} />}
      <Changes {...props} />
      <Shipments {...props} side="from" />
      <Shipments {...props} side="to" />
    </>
  );
}
