import type { Highs } from "highs";

/** The package's types describe its CommonJS build, whose default export lies one level deeper. */
export async function loadHighs(): Promise<Highs> {
  const load = (await import("highs")).default as unknown as () => Promise<Highs>;
  return load();
}
