import { roundDecimals } from "../../domain/decimals.js";
import type { Method, Model, Objective } from "../../domain/options.js";
import { quote } from "../../domain/text.js";
import { gapPercentOf, mean, shortfall } from "../score.js";
import type { BenchSettings } from "./options.js";

/** One solve whose plan has passed the checker. Its `value` is the cost, or the pallets moved. */
export interface BenchRun {
  readonly instance: string;
  readonly method: Method;
  readonly seed: number;
  readonly value: number;
  readonly proven: boolean;
  readonly secondsToBest: number;
}

/** What the gaps of an instance are measured from. */
interface Reference {
  readonly reference: number;
  /** `best-found` is not known to be the optimum. */
  readonly referenceKind: "proven" | "given" | "best-found";
}

/** One method on one instance, over its seeds. A gap is `null` when only the reference is 0. */
export interface BenchResult extends Reference {
  readonly instance: string;
  readonly method: Method;
  readonly runs: number;
  readonly proofs: number;
  readonly best: number;
  readonly mean: number;
  readonly bestGapPercent: number | null;
  readonly meanGapPercent: number | null;
  readonly meanSecondsToBest: number;
}

/** One method over all instances. */
interface BenchSummary {
  readonly method: Method;
  readonly runs: number;
  readonly proofs: number;
  /** Runs that reached their instance's reference. */
  readonly hits: number;
  /** Over the instances whose gap is defined. */
  readonly meanGapPercent: number | null;
  readonly worstGapPercent: number | null;
  readonly meanSecondsToBest: number;
}

export interface BenchReport {
  readonly version: 1;
  readonly model: Model;
  readonly objective: Objective;
  readonly results: readonly BenchResult[];
  readonly summary: readonly BenchSummary[];
  readonly runs: readonly BenchRun[];
  readonly warnings: readonly string[];
}

const bestOf = (runs: readonly BenchRun[], objective: Objective) =>
  runs
    .map(({ value }) => value)
    .reduce((best, value) => (shortfall(value, best, objective) < 0 ? value : best));
const proofsIn = (runs: readonly BenchRun[]) => runs.filter(({ proven }) => proven).length;
const meanSecondsOf = (runs: readonly BenchRun[]) =>
  Math.round(1000 * mean(runs.map((run) => run.secondsToBest))) / 1000;

/** A checked plan that beats a given optimum, or a proof, overrules it. */
function referenceOf(runs: readonly BenchRun[], given: number | undefined, objective: Objective): Reference {
  const best = bestOf(runs, objective);
  if (runs.some(({ proven, value }) => proven && value === best))
    return { reference: best, referenceKind: "proven" };
  if (given !== undefined && shortfall(best, given, objective) >= 0)
    return { reference: given, referenceKind: "given" };
  return { reference: best, referenceKind: "best-found" };
}

function resultOf(runs: readonly BenchRun[], from: Reference, objective: Objective): BenchResult {
  const best = bestOf(runs, objective);
  const average = roundDecimals(mean(runs.map(({ value }) => value)));
  return {
    instance: runs[0].instance,
    method: runs[0].method,
    runs: runs.length,
    proofs: proofsIn(runs),
    best,
    mean: average,
    ...from,
    bestGapPercent: gapPercentOf(best, from.reference, objective),
    meanGapPercent: gapPercentOf(average, from.reference, objective),
    meanSecondsToBest: meanSecondsOf(runs),
  };
}

/** Takes the runs and results of one method. */
function summaryOf(runs: readonly BenchRun[], results: readonly BenchResult[]): BenchSummary {
  const references = new Map(results.map(({ instance, reference }) => [instance, reference]));
  const gaps = results.flatMap(({ meanGapPercent }) => meanGapPercent ?? []);
  return {
    method: runs[0].method,
    runs: runs.length,
    proofs: proofsIn(runs),
    hits: runs.filter(({ instance, value }) => value === references.get(instance)).length,
    meanGapPercent: gaps.length > 0 ? Math.round(100 * mean(gaps)) / 100 : null,
    worstGapPercent: gaps.length > 0 ? Math.max(...gaps) : null,
    meanSecondsToBest: meanSecondsOf(runs),
  };
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** `references` are runs that only looked for an optimum, and get no row. */
export function reportOf(
  runs: BenchRun[],
  references: BenchRun[],
  settings: BenchSettings,
  warnings: Set<string>,
): BenchReport {
  const { model, objective } = settings;
  const optima = new Map(Object.entries(settings.optima));
  const results = [...groupBy(runs, (run) => run.instance)].flatMap(([name, own]) => {
    const given = optima.get(name);
    const from = referenceOf(
      [...own, ...references.filter((run) => run.instance === name)],
      given,
      objective,
    );
    if (given !== undefined && given !== from.reference) {
      const how = from.referenceKind === "proven" ? "the proven optimum is" : "a checked plan reaches";
      warnings.add(`The optimum given for ${quote(name)} is ${given}, but ${how} ${from.reference}.`);
    }
    return [...groupBy(own, (run) => run.method).values()].map((group) => resultOf(group, from, objective));
  });
  const summary = [...groupBy(runs, (run) => run.method)].map(([method, own]) =>
    summaryOf(
      own,
      results.filter((result) => result.method === method),
    ),
  );
  return { version: 1, model, objective, results, summary, runs, warnings: [...warnings] };
}
