import type { Report } from "../crew/workbench.js";
import type { Run } from "../run.js";
import type { Doll, DollResult, Sharing } from "./doll-search.js";

/** Unwinds a proof that has used up its allowance. */
export class GaveUp extends Error {}

export interface Allowance {
  readonly seconds: number;
  readonly nodes: number;
  /** Whether to give up as soon as the end is plainly out of reach. */
  readonly impatient: boolean;
}

/** Nodes to visit before threads are worth their start, and in one doll before it is worth sharing. */
const NODES_BEFORE_THREADS = 3e6;
const NODES_BEFORE_SHARING = 1e5;
const SUBTREES = 20_000;
/** A low guess at how much longer each doll takes than the last, and the share of the allowance to judge it by. */
const GROWTH = 1.5;
const TELLING_SHARE = 0.02;

/** The size of a tree is judged from one in so many of its subtrees. */
const SAMPLING = 64;

type Question = Omit<Doll, "nodes" | "seconds">;

function sharingFor(
  { tables: { values }, size, cutoff }: Question,
  Memory: new (bytes: number) => ArrayBufferLike,
): Sharing {
  const depth = Math.max(
    1,
    Math.min(size - 1, Math.floor(Math.log(SUBTREES) / Math.log(Math.max(values, 2)))),
  );
  return {
    depth,
    claims: new Uint8Array(new Memory(values ** depth)),
    cutoff: new BigInt64Array(new Memory(8)).fill(BigInt(cutoff)),
  };
}

/** Spends a proof's allowance of time and nodes, on as many threads as pay. */
export class Prover {
  nodes = 0;
  private readonly began = performance.now();
  private readonly helpers: number;

  constructor(
    readonly run: Run,
    private readonly allowance: Allowance,
  ) {
    // Which thread finds a plan first would decide between plans of equal cost.
    const canShare = typeof SharedArrayBuffer !== "undefined" && !run.repeatable;
    this.helpers = canShare ? run.threads - 1 : 0;
  }

  /** The share of the allowance that is gone. */
  get spent(): number {
    const { seconds, nodes } = this.allowance;
    return Math.max(this.nodes / nodes, (performance.now() - this.began) / 1000 / seconds);
  }

  private get secondsLeft(): number {
    return this.allowance.seconds - (performance.now() - this.began) / 1000;
  }

  /** Books work done outside the kernel, as so many nodes. */
  async spend(nodes: number): Promise<void> {
    this.nodes += nodes;
    if (this.spent >= 1) throw new GaveUp();
    await this.run.breathe();
  }

  /** Gives up if a doll that took `share` of the allowance foretells too much for the `remaining` ones. */
  forecast(share: number, remaining: number): void {
    if (this.allowance.impatient && share > TELLING_SHARE && share * GROWTH ** remaining > 1)
      throw new GaveUp();
  }

  /** Whether a sample of the doll's subtrees suggests that it takes at most so many nodes. */
  async seemsWithin(nodes: number, doll: Question, report: Report): Promise<boolean> {
    const sharing = sharingFor(doll, ArrayBuffer);
    // Multiples of the golden ratio follow no pattern of the doors.
    sharing.claims.set(
      sharing.claims.map((_, subtree) => Number(((subtree * 0.618034) % 1) * SAMPLING >= 1)),
    );
    const input = { ...doll, sharing, nodes: nodes / SAMPLING, seconds: this.secondsLeft };
    const result = await this.run.crew.here.run("doll", input, report);
    await this.spend(result.nodes);
    return result.done;
  }

  /** `expected` is a guess at the doll's nodes. */
  async search(doll: Question, expected: number, report: Report): Promise<DollResult> {
    const { crew } = this.run;
    const started = this.nodes + expected > NODES_BEFORE_THREADS ? crew.threads(this.helpers) : [];
    const helpers = expected > NODES_BEFORE_SHARING ? started : [];
    const input = {
      ...doll,
      nodes: this.allowance.nodes - this.nodes,
      seconds: this.secondsLeft,
      sharing: helpers.length > 0 ? sharingFor(doll, SharedArrayBuffer) : undefined,
    };
    const results = await Promise.all([...helpers, crew.here].map((lane) => lane.run("doll", input, report)));
    const nodes = results.reduce((total, result) => total + result.nodes, 0);
    this.nodes += nodes;
    if (results.some(({ done }) => !done)) throw new GaveUp();
    const best = results.reduce((a, b) => (b.cost < a.cost ? b : a));
    return { ...best, nodes };
  }
}
