import { gcd } from "../arithmetic.js";
import { AWAY, type Problem } from "../problem.js";
import { seededRandom } from "../random.js";
import { Dock } from "./dock.js";
import { dockCheapest, type Neighbourhood } from "./moves.js";

/** Work that pauses at the end of each iteration, and within one that takes long. */
export type Steps<Result = void> = Generator<void, Result>;

/** Elementary steps between two pauses: about a hundredth of a second. */
const SLICE = 300_000;
/** Draws that a shake makes for each move before it gives up on finding a valid one. */
const DRAWS = 20;

/** What the heuristics share: the plan, the random stream, the best plan so far and the pace. */
export class Walk {
  readonly dock: Dock;
  readonly random: () => number;
  /** Trucks in order of arrival. */
  readonly arrivals: readonly number[];
  bestCost = Infinity;
  private news?: Int32Array;

  constructor(problem: Problem, seed: number) {
    const { first } = problem.stays;
    this.dock = new Dock(problem);
    this.random = seededRandom(seed);
    this.arrivals = [...first.keys()].sort((i, j) => first[i] - first[j]);
    this.record();
  }

  /** A whole number from 0 to `count - 1`. */
  draw(count: number): number {
    return Math.floor(this.random() * count);
  }

  /** Whether it is time to pause. */
  get tired(): boolean {
    return this.dock.effort > SLICE;
  }

  record(): void {
    if (this.dock.cost >= this.bestCost) return;
    this.bestCost = this.dock.cost;
    this.news = this.dock.doors.slice();
  }

  /** Ends a pause. Returns the best doors if they are new since the last one. */
  resume(): Int32Array | undefined {
    const { news } = this;
    this.news = undefined;
    this.dock.effort = 0;
    return news;
  }

  /** The first plan: each truck, as it arrives, takes its cheapest open door. */
  *construct(): Steps {
    for (const i of this.arrivals) {
      if (this.dock.doors[i] === AWAY) dockCheapest(this.dock, i);
      this.record();
      if (this.tired) yield;
    }
  }

  /** An endless tour of a neighbourhood's moves in a scrambled order, each once a lap. */
  tour({ size }: Neighbourhood): () => number {
    let stride = 1 + this.draw(size);
    while (size > 0 && gcd(size, stride) !== 1) stride++;
    let move = this.draw(size);
    return () => {
      move = (move + stride) % size;
      this.dock.effort++;
      return move;
    };
  }

  /** Makes up to `moves` random valid moves, whatever they cost. */
  shake(neighbourhood: Neighbourhood, moves: number): void {
    for (let made = 0, draws = 0; made < moves && draws < moves * DRAWS && neighbourhood.size > 0; draws++) {
      const before = this.dock.mark();
      if (neighbourhood.apply(this.draw(neighbourhood.size))) made++;
      else this.dock.undo(before);
    }
  }
}
