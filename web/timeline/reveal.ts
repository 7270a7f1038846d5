const MARGIN = 24;

/** The scroll position that shows the stretch from `start`: the present one if it does, or else one that centres it. */
export function revealed(scrolled: number, room: number, start: number, length: number): number {
  if (start >= scrolled && start + Math.min(length, room - MARGIN) <= scrolled + room) return scrolled;
  return start - Math.max((room - length) / 2, 0);
}
