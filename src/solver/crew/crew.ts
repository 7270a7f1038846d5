import type { Platform } from "../platform.js";
import { after } from "../timer.js";
import { type Lane, localLane, type ThreadLane, threadLane } from "./lane.js";
import type { Workbench } from "./workbench.js";

/** The threads of one solve. None starts until it is asked for, so a small day pays for none. */
export class Crew {
  readonly here: Lane;
  private readonly regulars: Lane[] = [];
  private readonly hired: ThreadLane[] = [];
  private dismissal?: Error;

  constructor(
    private readonly platform: Platform,
    readonly bench: Workbench,
  ) {
    this.here = localLane(bench);
  }

  /** A thread of its own, for a task that may have to be cut short. */
  hire(): ThreadLane {
    if (this.dismissal) throw this.dismissal;
    const lane = threadLane(this.platform.spawn(), this.bench);
    this.hired.push(lane);
    return lane;
  }

  /** Gives work a thread of its own, and ends it when the work is done or `seconds` have passed. */
  async within(seconds: number, work: (lane: Lane) => Promise<void>): Promise<void> {
    const lane = this.hire();
    const timeUp = new Error("Time is up.");
    const cancel = after(seconds, () => lane.end(timeUp));
    try {
      await work(lane);
    } catch (error) {
      if (error !== timeUp) throw error;
    } finally {
      cancel();
      void lane.end(timeUp);
    }
  }

  /** The first `count` of the threads that stay for the whole solve. */
  threads(count: number): Lane[] {
    while (this.regulars.length < count) this.regulars.push(this.hire());
    return this.regulars.slice(0, count);
  }

  /** Ends every thread. Tasks under way fail with `reason`. */
  async dismiss(reason: Error): Promise<void> {
    this.dismissal = reason;
    await Promise.all(this.hired.map((lane) => lane.end(reason)));
  }
}
