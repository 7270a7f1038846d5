import { useEffect, useMemo, useRef, useState } from "react";
import type { Day } from "../../src/domain/day.js";
import type { Plan } from "../../src/domain/plan.js";
import {
  badgesOf,
  drawComparisonFigures,
  MODEL_NAMES,
  planCaption,
} from "../../src/report/drawing/comparison.js";
import { sceneOf, trucksNamed } from "../../src/report/drawing/scene.js";
import type { Comparison, Finding } from "../../src/studies/compare/comparison.js";
import { FindingsPanel } from "../panels/findings-panel.js";
import { compareModels } from "../state/solving.js";
import type { Shown, State } from "../state/store.js";
import { Timeline } from "../timeline/timeline.js";
import { Shapes } from "../ui/shapes.js";
import { RunControls } from "./run-controls.js";

interface SideProps {
  day: Day;
  comparison: Comparison;
  plan: Plan;
  finding?: Finding;
}

function Side({ day, comparison, plan, finding }: SideProps) {
  const scene = useMemo(() => sceneOf(day, plan), [day, plan]);
  const { emphasis, selection } = useMemo(() => {
    const related = finding && trucksNamed(day, [finding]);
    const [truck] = related ?? [];
    return { emphasis: { related, badges: badgesOf(day, comparison, plan.model) }, selection: { truck } };
  }, [day, comparison, plan, finding]);
  const name = MODEL_NAMES[plan.model];
  return (
    <section className="board" aria-label={name}>
      <div className="board-tools">
        <h2>{name}</h2>
        <p className="muted">{planCaption(day, plan)}</p>
      </div>
      <Timeline label={`Doors by time: ${name}`} scene={scene} emphasis={emphasis} selection={selection} />
    </section>
  );
}

function Sides({ day, comparison }: { day: Day; comparison: Comparison }) {
  const [chosen, setChosen] = useState<Finding>();
  const finding = comparison.findings.find((other) => other === chosen);
  const side = { day, comparison, finding };
  return (
    <div className="workspace compare">
      <div className="sides">
        {comparison.original && <Side {...side} plan={comparison.original} />}
        <Side {...side} plan={comparison.corrected} />
      </div>
      <FindingsPanel comparison={comparison} chosen={finding} onChoose={setChosen} />
    </div>
  );
}

export function CompareView({ shown: { day, comparison }, state }: { shown: Shown; state: State }) {
  // The view starts the comparison by itself: once, and not while that would cut a solve short.
  const started = useRef(false);
  const isDue = !comparison && !state.busy;
  useEffect(() => {
    if (isDue && !started.current) compareModels();
    started.current ||= isDue;
  }, [isDue]);
  return (
    <>
      <div className="summary">
        {comparison ? (
          <Shapes of={drawComparisonFigures(comparison)} />
        ) : (
          <p className="muted">
            {state.busy ? `${state.busy.label}…` : "The models have not been compared yet."}
          </p>
        )}
        <RunControls state={state} verb="Compare" onStart={compareModels} />
      </div>
      {comparison ? (
        <Sides day={day} comparison={comparison} />
      ) : (
        <p className="empty muted">
          The original model, which most of the literature uses, forces a transfer between every two docked
          trucks. The corrected model does not. This view plans the day under both, and marks where they part.
        </p>
      )}
    </>
  );
}
