import type { ReactNode } from "react";
import type { Explanation } from "../../src/planning/explanation.js";
import { amount } from "../../src/report/drawing/labels.js";
import type { Scene } from "../../src/report/drawing/scene.js";
import { type Shown, update } from "../state/store.js";
import { IconButton } from "../ui/icon.js";

export interface PanelProps {
  shown: Shown;
  scene: Scene;
  /** Absent while solving. */
  explanation?: Explanation;
}

/** A button in the panel replaces the panel, so the focus goes on to the timeline and is not lost. */
function select(selection: { truck?: number }): void {
  update({ selection });
  document.querySelector<HTMLElement>(".scroller")?.focus();
}

export function PanelHeading({
  title,
  closable,
  children,
}: {
  title: string;
  closable?: boolean;
  children: ReactNode;
}) {
  return (
    <div className="panel-heading">
      <div>
        <h2>{title}</h2>
        <p className="muted">{children}</p>
      </div>
      {closable && <IconButton icon="close" label="Back to the day" onClick={() => select({})} />}
    </div>
  );
}

interface SectionProps {
  letter?: string;
  title: string;
  /** How many items it lists. With none, the section is left out. */
  size?: number;
  children: ReactNode;
}

export function Section({ letter, title, size, children }: SectionProps) {
  if (size === 0) return null;
  return (
    <section>
      <h3>
        {letter && <span className="letter">{letter}</span>}
        {title} {size !== undefined && <span className="count">{amount(size)}</span>}
      </h3>
      {children}
    </section>
  );
}

interface TruckRowProps {
  scene: Scene;
  truck: number;
  /** Shown at the right. */
  aside: string;
  /** Shown beneath. */
  children?: ReactNode;
}

/** A row that selects its truck. */
export function TruckRow({ scene, truck, aside, children }: TruckRowProps) {
  return (
    <button type="button" className="row" onClick={() => select({ truck })}>
      <strong>{scene.day.trucks[truck].id}</strong> <span className="muted">{aside}</span>
      {children && <span className="detail">{children}</span>}
    </button>
  );
}
