import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { WIDEST } from "../../src/report/drawing/frame.js";
import { IconButton } from "../ui/icon.js";

const STEP = 1.5;
const WHEEL_NOTCH = 40;
const CLOSEST = 16;
// A day that nearly fits is shown whole: a few shortened names are better than a scroll bar.
const NEARLY = 1.25;

/** The drawing's width, given the `legible` one and the `room`. Zooming keeps the middle of the view, or the pointer, in place. */
export function useZoom(legible: number, room: number, scroller: RefObject<HTMLElement | null>) {
  const [chosen, setChosen] = useState<number>();
  const widest = Math.min(Math.max(legible * CLOSEST, room * STEP), WIDEST);
  const wanted = chosen ?? (legible > room * NEARLY ? legible : 0);
  const width = Math.floor(Math.max(Math.min(wanted, widest), room, 1));
  /** The share of the drawing that lies left of the point that holds still, and that point's place in the view. */
  const anchor = useRef<{ share: number; x: number }>(undefined);

  useLayoutEffect(() => {
    if (anchor.current) scroller.current?.scrollTo({ left: anchor.current.share * width - anchor.current.x });
    anchor.current = undefined;
  }, [width, scroller]);

  function zoomTo(next: number, x = room / 2): void {
    anchor.current = { share: ((scroller.current?.scrollLeft ?? 0) + x) / width, x };
    setChosen(next);
  }

  // A pinch on a trackpad comes as Ctrl and the wheel. React's own listener could not keep the page from zooming.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const element = event.currentTarget as HTMLElement;
    const x = event.clientX - element.getBoundingClientRect().left - (element.clientWidth - room);
    const notches = Math.min(Math.max(-event.deltaY / WHEEL_NOTCH, -1), 1);
    zoomTo(width * STEP ** notches, Math.max(x, 0));
  });
  useEffect(() => {
    const listening = new AbortController();
    scroller.current?.addEventListener("wheel", onWheel, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [scroller]);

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
