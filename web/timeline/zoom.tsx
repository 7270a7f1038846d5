import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from "react";
import { legibleWidth, WIDEST } from "../../src/report/drawing/frame.js";
import type { Scene } from "../../src/report/drawing/scene.js";
import { IconButton } from "../ui/icon.js";

const STEP = 1.5;
const CLOSEST = 16;
// A day that nearly fits is shown whole: a few shortened names are better than a scroll bar.
const NEARLY = 1.25;

/** The drawing's width, given the `room` for it. Zooming keeps the middle of the view in place. */
export function useZoom(scene: Scene, room: number, scroller: RefObject<HTMLElement | null>) {
  const legible = useMemo(() => legibleWidth(scene), [scene]);
  const [chosen, setChosen] = useState<number>();
  const widest = Math.min(Math.max(legible * CLOSEST, room * STEP), WIDEST);
  const wanted = chosen ?? (legible > room * NEARLY ? legible : 0);
  const width = Math.floor(Math.max(Math.min(wanted, widest), room, 1));
  const middle = useRef<number>(undefined);

  useLayoutEffect(() => {
    if (middle.current !== undefined) scroller.current?.scrollTo({ left: middle.current * width - room / 2 });
    middle.current = undefined;
  }, [width, room, scroller]);

  function zoomTo(next: number): void {
    middle.current = ((scroller.current?.scrollLeft ?? 0) + room / 2) / width;
    setChosen(next);
  }

  const [closer, further, whole] = [STEP, 1 / STEP, 0].map((factor) => () => zoomTo(width * factor));
  const keys: Record<string, () => void> = { "+": closer, "=": closer, "-": further, "0": whole };
  const onKey = (key: string) => keys[key]?.();
  return {
    width,
    isWhole: width <= room,
    isClosest: width >= Math.floor(widest),
    closer,
    further,
    whole,
    onKey,
  };
}

export function ZoomButtons({ zoom }: { zoom: ReturnType<typeof useZoom> }) {
  return (
    <>
      <IconButton icon="minus" label="Zoom out" disabled={zoom.isWhole} onClick={zoom.further} />
      <IconButton icon="plus" label="Zoom in" disabled={zoom.isClosest} onClick={zoom.closer} />
      <IconButton icon="fit" label="Fit the whole day" disabled={zoom.isWhole} onClick={zoom.whole} />
    </>
  );
}
