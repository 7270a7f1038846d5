import { seededRandom } from "../../solver/random.js";

export type Range = readonly [least: number, most: number];

/** Seeded draws. */
export interface Dice {
  /** A whole number; both ends are included. */
  between(range: Range): number;
  /** Up to `size` different items. */
  sample<T>(items: readonly T[], size: number): T[];
}

export function diceOf(seed: number): Dice {
  const random = seededRandom(seed);
  const between = ([least, most]: Range) => least + Math.floor(random() * (most - least + 1));
  return {
    between,
    sample(items, size) {
      const picked = new Set<number>();
      while (picked.size < Math.min(size, items.length)) picked.add(between([0, items.length - 1]));
      return [...picked].sort((a, b) => a - b).map((position) => items[position]);
    },
  };
}
