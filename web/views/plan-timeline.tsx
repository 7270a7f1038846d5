import { type KeyboardEvent, useCallback, useMemo } from "react";
import { NO_DOOR } from "../../src/domain/day.js";
import { amount, costChange, prose, stayLabel } from "../../src/report/drawing/labels.js";
import { type Scene, trucksNamed } from "../../src/report/drawing/scene.js";
import { judgeMove, moveTruck, nudgeTruck, togglePin } from "../state/editing.js";
import { type Selection, type Shown, update } from "../state/store.js";
import { neighbour } from "../timeline/neighbour.js";
import { Timeline } from "../timeline/timeline.js";
import type { Drag } from "../timeline/use-drag.js";
import { placeTime } from "../ui/forms.js";
import { useAnswer } from "../ui/use-answer.js";

function placeName({ day }: Shown, door: number): string {
  return door === NO_DOOR ? "Turned away" : `Door ${day.doors[door].id}`;
}

/** What the checker would say if the truck were dropped here. */
function DragHint({ shown, drag }: { shown: Shown; drag: Drag }) {
  const verdict = useAnswer(useCallback(() => judgeMove(shown, drag), [shown, drag]))?.verdict;
  const broken = verdict?.violations.find(({ trucks }) => trucks.includes(shown.day.trucks[drag.truck].id));
  const cost =
    verdict &&
    shown.plan &&
    `Cost ${amount(verdict.cost.total)} (${costChange(shown.plan.cost, verdict.cost)})`;
  return (
    <p className={broken ? "drag-hint broken" : "drag-hint"}>
      <strong>{placeName(shown, drag.door)}</strong> {broken ? `✕ ${prose(broken.message)}` : cost}
    </p>
  );
}

function partnersOf({ day }: Scene, truck: number): Set<number> {
  return new Set(day.shipments.flatMap(({ from, to }) => (from === truck ? to : to === truck ? from : [])));
}

interface PlanTimelineProps {
  shown: Shown;
  scene: Scene;
  selection: Selection;
  editable: boolean;
}

export function PlanTimeline({ shown, scene, selection, editable }: PlanTimelineProps) {
  const { day, violations } = shown;
  const { truck } = selection;
  const emphasis = useMemo(() => {
    const partners = truck === undefined ? undefined : partnersOf(scene, truck);
    return {
      selected: truck,
      related: partners?.size ? partners : undefined,
      broken: trucksNamed(day, violations),
    };
  }, [scene, day, violations, truck]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (key.startsWith("Arrow") && !shiftKey) {
      const next = neighbour(scene, truck, key);
      if (next !== undefined) {
        const status = `${day.trucks[next].id}, ${stayLabel(day, next)}. ${placeName(shown, scene.visits[next].door)}.`;
        update({ selection: { truck: next }, status });
      }
    } else if (key === "Escape") update({ selection: {} });
    else if (truck === undefined || !editable) return;
    else if (key === "ArrowUp" || key === "ArrowDown") nudgeTruck(truck, key === "ArrowUp" ? -1 : 1);
    else if (key === "Delete" || key === "Backspace") moveTruck(truck, NO_DOOR);
    else if (key.toLowerCase() === "p") togglePin(truck, scene.visits[truck].door);
    else return;
    event.preventDefault();
  }

  return (
    <Timeline
      key={shown.source.name}
      label="Doors by time. Arrow keys select a truck; Shift with up or down moves it; P pins it; Delete turns it away."
      scene={scene}
      emphasis={emphasis}
      selection={selection}
      awayName={shown.plan ? undefined : "No door yet"}
      now={placeTime(day.clock, shown.now)}
      onSelect={(selected) => update({ selection: selected })}
      onDrop={editable ? (drag) => moveTruck(drag.truck, drag.door) : undefined}
      onKeyDown={onKeyDown}
      dragHint={(drag) => <DragHint shown={shown} drag={drag} />}
    />
  );
}
