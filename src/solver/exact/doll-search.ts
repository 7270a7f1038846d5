import { kept, type Report, type Workbench } from "../crew/workbench.js";
import { openKernel } from "../kernel.js";
import type { Tables } from "./lanes.js";

/** Memory that lets threads search one doll together. */
export interface Sharing {
  readonly depth: number;
  /** A flag for each subtree at that depth. */
  readonly claims: Uint8Array;
  readonly cutoff: BigInt64Array;
}

export interface Doll {
  readonly tables: Tables;
  /** The doll is the lowest `size` trucks. */
  readonly size: number;
  /** For each truck, a bound on the doll that it heads; and the same for each of its values. */
  readonly dolls: Float64Array;
  readonly headed: Float64Array;
  /** Only a choice that costs less than this is of interest. */
  readonly cutoff: number;
  readonly nodes: number;
  readonly seconds: number;
  readonly sharing?: Sharing;
}

export interface DollResult {
  readonly done: boolean;
  readonly nodes: number;
  /** The cheapest choice found and its cost; without one, the cut-off. */
  readonly choice?: Int32Array;
  readonly cost: number;
}

/** About a millisecond's worth. */
const BURST = 50_000;

const searcherOf = kept(async (bench) => {
  const state = { loaded: -1, bounds: 0, best: 0, claims: undefined as Uint8Array | undefined };
  const claim = (subtree: number) => Atomics.exchange(state.claims as Uint8Array, subtree, 1) === 0;
  return { state, kernel: await openKernel(bench.kernel, claim) };
});

/** Lowers the shared cut-off to `cost`, if that is lower, and gives the lowest known. */
function shareCutoff(shared: BigInt64Array, cost: number): number {
  for (;;) {
    const known = Atomics.load(shared, 0);
    if (known <= cost) return Number(known);
    Atomics.compareExchange(shared, 0, known, BigInt(cost));
  }
}

/** Finds the cheapest choice for one doll, in the kernel. */
export async function searchDoll(bench: Workbench, doll: Doll, report: Report): Promise<DollResult> {
  const { tables, size, dolls, headed, sharing } = doll;
  const { state, kernel } = await searcherOf(bench);
  if (state.loaded !== tables.id) {
    const { trucks, values, pairs, exact, own, crowds, coarseness } = tables;
    kernel.release();
    state.loaded = tables.id;
    state.bounds = kernel.reserve(headed.byteLength + dolls.byteLength);
    state.best = kernel.reserve(4 * trucks);
    kernel.setTables(
      trucks,
      values,
      pairs.BYTES_PER_ELEMENT,
      kernel.put(pairs),
      kernel.put(exact),
      kernel.put(own),
    );
    const starts = new Int32Array(crowds.length + 1);
    for (const [at, crowd] of crowds.entries()) starts[at + 1] = starts[at] + crowd.length;
    kernel.setCrowds(
      crowds.length,
      kernel.put(starts),
      kernel.put(Int32Array.from(crowds.flat())),
      coarseness,
    );
    kernel.setDolls(state.bounds, state.bounds + headed.byteLength, state.best);
  }
  const bounds = new Float64Array(kernel.memory.buffer, state.bounds, headed.length + dolls.length);
  bounds.set(headed);
  bounds.set(dolls, headed.length);
  state.claims = sharing?.claims;
  kernel.start(size, doll.cutoff, sharing?.depth ?? 0);

  const deadline = performance.now() + 1000 * doll.seconds;
  let best: Pick<DollResult, "choice" | "cost"> = { cost: doll.cutoff };
  for (;;) {
    const done = kernel.resume(Math.min(BURST, doll.nodes - kernel.visited())) !== 0;
    const cost = kernel.takeFound();
    if (cost < best.cost) {
      best = { cost, choice: new Int32Array(kernel.memory.buffer, state.best, size).slice() };
      if (size === tables.trucks) report({ choice: best.choice });
    }
    if (sharing) kernel.lowerCutoff(shareCutoff(sharing.cutoff, best.cost));
    const nodes = kernel.visited();
    const spent = nodes >= doll.nodes || performance.now() > deadline;
    if (done || spent) return { done, nodes, ...best };
    await bench.breathe();
  }
}
