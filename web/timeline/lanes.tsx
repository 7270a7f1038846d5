import { memo } from "react";
import type { Frame } from "../../src/report/drawing/frame.js";
import { drawGround, drawTrucks } from "../../src/report/drawing/lanes.js";
import type { Lane, Scene } from "../../src/report/drawing/scene.js";
import type { Emphasis } from "../../src/report/drawing/truck.js";
import { Shapes } from "../ui/shapes.js";
import { Links } from "./overlays.js";

interface LanesProps {
  scene: Scene;
  lanes: readonly Lane[] | Lane;
  frame: Frame;
  emphasis: Emphasis;
  /** The truck whose shipments are drawn as lines: over the grid, but under the names. */
  linked?: number;
}

export const Lanes = memo(({ scene, lanes, frame, emphasis, linked }: LanesProps) => (
  <>
    <Shapes of={drawGround(scene, [lanes].flat(), frame)} />
    {linked !== undefined && <Links scene={scene} frame={frame} truck={linked} />}
    <Shapes of={drawTrucks(scene, [lanes].flat(), frame, emphasis)} />
  </>
));
