import type { Problem } from "../problem.js";

/** For each moment, the places in `trucks` of those that are present. */
export function presentAt({ stays }: Problem, trucks: readonly number[]): number[][] {
  const present = Array.from({ length: stays.moments }, (): number[] => []);
  for (const [place, i] of trucks.entries()) {
    for (let moment = stays.first[i]; moment <= stays.last[i]; moment++) present[moment].push(place);
  }
  return present;
}

/** Splits trucks into crowds that are present together, the largest first. A truck by itself is no crowd. */
export function separateCrowds(problem: Problem, trucks: readonly number[]): number[][] {
  const crowds: number[][] = [];
  let left = presentAt(problem, trucks);
  for (;;) {
    const crowd = left.reduce((a, b) => (b.length > a.length ? b : a), []);
    if (crowd.length < 2) return crowds;
    crowds.push(crowd);
    left = left.map((places) => places.filter((place) => !crowd.includes(place)));
  }
}
