import type { Lane } from "../crew/lane.js";
import type { Finding } from "../crew/workbench.js";
import { onlySeating } from "../problem.js";
import type { Run } from "../run.js";
import type { Start } from "../solution.js";
import { EFFORT } from "../storage/choose.js";
import { settle } from "../storage/settle.js";
import { type Cooling, cool } from "./cool.js";
import type { Budget } from "./epoch.js";
import { inShifts, usefulShifts } from "./shifts.js";

/** The share of cost-raising moves made at first: to forget the start, and to improve on it. */
const HOT = 0.3;
const WARM = 0.06;
/** Where only seating matters, every rise is a truck turned away, and most moves are level. */
const LEVEL = 0.0005;
/** For each truck, in a cooling that only has to show something. */
const SHORT_MOVES = 100;
/** For each truck and door. Beyond this, several coolings do better than one. */
const ENOUGH_MOVES = 800;
/** A long cooling shows nothing until it is nearly over, so one that is this much shorter goes first. */
const PREVIEW = 16;
const LONGEST_WITHOUT_PREVIEW = 20;
/** HiGHS solves a selection program of up to so many terms in about a second. */
const MOST_TERMS = 20_000;
/** The seconds that HiGHS takes to start. */
const HIGHS_START = 0.5;
/** What stands in for the clock with `iterations`. */
const ITERATIONS_FOR_HIGHS = 5e6;
const HIGHS_NODES = 200;
const RELAXATION_STEPS = 700;

/** The annealer's side of a run: what it knows of the right trucks, and the coolings that it starts. */
export class Search {
  private guide?: Start;
  private coolings = 0;

  constructor(private readonly run: Run) {}

  private readonly take = ({ start, ...finding }: Finding): void => {
    if (start) {
      this.guide = { ...this.guide, ...start };
      this.run.take(settle(this.run.problem, start.doors, EFFORT.passing));
    }
    this.run.take(finding);
  };

  /** One round in three improves on the best plan, and the others start afresh. A replan is near its best from the start. */
  private cooling(budget: Budget, round: number): Cooling {
    const { problem, best, settings } = this.run;
    const seed = Math.imul(settings.seed, 1_000_003) + this.coolings++;
    const prices = this.guide?.prices;
    const level = onlySeating(problem);
    const afresh = problem.changeCost > 0 ? round % 3 === 1 : round % 3 !== 1;
    if (!afresh) return { ...budget, seed, heat: level ? LEVEL : WARM, doors: best.doors, prices };
    // Under (5), a start that ignores storage can overflow the floor.
    const doors = problem.storage && problem.forced.includes(1) ? best.doors : (this.guide ?? best).doors;
    return { ...budget, seed, heat: level ? LEVEL : HOT, doors, prices, wanted: this.guide?.wanted };
  }

  /** One cooling on the caller's thread. */
  once(budget: Budget, wanted?: Float64Array): Promise<void> {
    return this.run.crew.here.run(
      "cool",
      { ...this.cooling(budget, 0), ...(wanted && { wanted }) },
      this.take,
    );
  }

  /** Waits for a job on another thread, and uses the time if the caller's thread is free to. */
  private async meanwhile<T>(job: Promise<T>): Promise<T> {
    const { threads, repeatable, problem } = this.run;
    let busy = threads > 1 && !repeatable;
    const done = () => {
      busy = false;
    };
    job.then(done, done);
    const seconds = Math.min(this.run.secondsLeft / 30, 0.25);
    for (let moves = SHORT_MOVES * problem.trucks; busy; moves *= 2) await this.once({ moves, seconds });
    return job;
  }

  /** Finds out which trucks should dock, and with that a lower bound. */
  async select(): Promise<void> {
    const { run } = this;
    const { problem, crew, threads, repeatable, secondsLeft } = run;
    const { iterations = Infinity } = run.settings;
    const seconds = secondsLeft / PREVIEW;
    const limits = {
      seconds: { wanted: seconds, most: 0.6 * secondsLeft },
      steps: repeatable ? RELAXATION_STEPS : Infinity,
    };
    const lane = usefulShifts(problem, threads) > 1 ? crew.threads(threads - 1)[0] : crew.here;
    const relaxing = lane.run("relax", limits, this.take);
    const { terms } = await (lane === crew.here ? relaxing : this.meanwhile(relaxing));
    await this.once({ moves: Math.min(SHORT_MOVES * problem.trucks, iterations), seconds: seconds / 4 });

    if (onlySeating(problem)) {
      await this.once({ moves: Math.min(30 * SHORT_MOVES * problem.trucks, iterations), seconds });
      // Which form HiGHS solves sooner is a matter of luck, and the difference can be tenfold.
      const forms = threads > 1 && !repeatable ? [true, false] : [true];
      await Promise.all(forms.map((asFlow) => this.askHighs(0.75, { asFlow })));
    } else if (terms <= MOST_TERMS && iterations >= ITERATIONS_FOR_HIGHS) {
      await this.meanwhile(this.askHighs(0.3, { wanted: this.guide?.wanted }));
    }
  }

  /** HiGHS can overshoot its `share` of the time left, so it gets a thread that can be ended. */
  private async askHighs(share: number, how: { asFlow?: boolean; wanted?: Float64Array }): Promise<void> {
    const { crew, repeatable, secondsLeft } = this.run;
    const brief = { ...how, seconds: share * secondsLeft, nodes: repeatable ? HIGHS_NODES : undefined };
    if (brief.seconds > HIGHS_START)
      await crew.within(brief.seconds, (lane) => lane.run("select", brief, this.take));
  }

  /** Anneals on every thread until the budget is spent. Its moves are for each thread. */
  async spend(budget: Budget): Promise<void> {
    const { problem, crew, threads, repeatable } = this.run;
    const deadline = performance.now() + 1000 * budget.seconds;
    const width = usefulShifts(problem, threads);
    // The caller's thread comes last, so that the others have their orders before it starts on its own.
    const lanes = [...crew.threads(threads - 1), crew.here].slice(threads % width);
    const teams = Array.from({ length: lanes.length / width }, (_, n) =>
      lanes.slice(n * width, (n + 1) * width),
    );
    const enough = ENOUGH_MOVES * problem.trucks * problem.doors;
    const perform = (team: Lane[], cooling: Cooling, report = this.take) =>
      width > 1
        ? cool(crew.bench, cooling, report, inShifts(problem, team))
        : team[0].run("cool", cooling, report);

    if (repeatable) {
      // In step, and in a fixed order, so that it never matters which thread is first.
      for (let round = 0, left = budget.moves * width; left > 0; round++, left -= enough) {
        const length = { moves: Math.min(left, enough), seconds: Infinity };
        const findings = teams.map((): Finding[] => []);
        await Promise.all(
          teams.map((team, n) =>
            perform(
              team,
              this.cooling(length, round),
              n === 0 ? this.take : (found) => findings[n].push(found),
            ),
          ),
        );
        for (const finding of findings.flat()) this.take(finding);
      }
      return;
    }
    await Promise.all(
      teams.map(async (team) => {
        if (budget.seconds > LONGEST_WITHOUT_PREVIEW) {
          await perform(
            team,
            this.cooling({ moves: enough / PREVIEW, seconds: budget.seconds / PREVIEW }, 0),
          );
        }
        for (let round = 0; performance.now() < deadline; round++) {
          await perform(
            team,
            this.cooling({ moves: enough, seconds: (deadline - performance.now()) / 1000 }, round),
          );
        }
      }),
    );
  }
}
