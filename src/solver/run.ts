import type { Settings } from "../domain/options.js";
import { Crew } from "./crew/crew.js";
import type { Finding } from "./crew/workbench.js";
import type { Platform } from "./platform.js";
import { grainOf, type Problem } from "./problem.js";
import type { Solution } from "./solution.js";
import { after } from "./timer.js";

/** Unwinds a method whose run is over. */
class Stopped extends Error {}

/** The longest that the caller's event loop is kept waiting, in milliseconds, between two breaths. */
const SLICE = 10;

interface Brief {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly platform: Platform;
  readonly kernel: WebAssembly.Module;
  /** A valid plan to improve on. */
  readonly first: Solution;
  /** On the clock of `performance.now()`; infinity if there is none. */
  readonly deadline: number;
  readonly onChange: (run: Run) => void;
}

/** One solve as its method sees it: the best plan, the bound, the clock and the threads. */
export class Run {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly threads: number;
  readonly crew: Crew;
  best: Solution;
  bound = 0;
  private readonly grain: number;
  private dismissed?: Promise<void>;
  private failure?: { readonly error: unknown };
  private lastPause = performance.now();

  constructor(private readonly brief: Brief) {
    const { problem, settings, platform, kernel } = brief;
    this.problem = problem;
    this.settings = settings;
    this.threads = settings.threads ?? platform.cores;
    this.best = brief.first;
    this.grain = grainOf(problem);
    const highs = () => Promise.reject(new Error("HiGHS blocks, so it runs only in a thread of its own."));
    this.crew = new Crew(platform, { problem, kernel, highs, breathe: () => this.breathe() });
  }

  get proven(): boolean {
    return this.bound >= this.best.cost;
  }

  /** What a method may plan with. A repeatable run plans with no clock, though a time limit still ends it. */
  get secondsLeft(): number {
    return this.repeatable ? Infinity : (this.brief.deadline - performance.now()) / 1000;
  }

  /** With `iterations`, no decision may depend on the clock or on which thread is first. */
  get repeatable(): boolean {
    return this.settings.iterations !== undefined;
  }

  readonly take = ({ solution = this.best, bound = this.bound }: Finding): void => {
    if (this.dismissed || (solution.cost >= this.best.cost && bound <= this.bound)) return;
    if (solution.cost < this.best.cost) this.best = solution;
    this.bound = Math.max(this.bound, bound + ((this.grain - (bound % this.grain)) % this.grain));
    if (this.bound > this.best.cost) throw new Error(`The bound ${this.bound} exceeds a plan's cost.`);
    this.brief.onChange(this);
    if (this.proven) this.stop();
  };

  async breathe(): Promise<void> {
    if (performance.now() - this.lastPause > SLICE) {
      await this.brief.platform.pause();
      this.lastPause = performance.now();
    }
    if (this.dismissed) throw new Stopped();
  }

  readonly stop = (): void => {
    this.dismissed ??= this.crew.dismiss(new Stopped());
  };

  /** Runs work that nothing awaits. If it fails, so does the run. */
  async guard(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof Stopped) return;
      this.failure ??= { error };
      this.stop();
    }
  }

  /** Runs a method until it returns, the plan is proven, time is up or the signal fires. Leaves nothing running. */
  async carryOut(method: (run: Run) => Promise<void>, signal?: AbortSignal): Promise<void> {
    const cancel = after((this.brief.deadline - performance.now()) / 1000, this.stop);
    signal?.addEventListener("abort", this.stop);
    if (!signal?.aborted && !this.proven) await this.guard(() => method(this));
    cancel();
    signal?.removeEventListener("abort", this.stop);
    this.stop();
    await this.dismissed;
    if (this.failure) throw this.failure.error;
  }
}
