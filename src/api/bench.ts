import type { Day } from "../domain/day.js";
import { InputError } from "../domain/errors.js";
import type { Instance } from "../domain/instance.js";
import { openDay } from "../domain/parse-instance.js";
import { quote } from "../domain/text.js";
import { isRecord } from "../domain/validate.js";
import { solveDay } from "../node/solver.js";
import { benchDays } from "../studies/bench/bench.js";
import type { BenchOptions } from "../studies/bench/options.js";
import type { BenchReport } from "../studies/bench/results.js";

/** Runs every method with every seed on every instance. Instances come in a list, or in an object by name. */
export async function bench(
  instances: readonly Instance[] | Readonly<Record<string, Instance>>,
  options: BenchOptions = {},
): Promise<BenchReport> {
  if (!Array.isArray(instances) && (!isRecord(instances) || Array.isArray(instances.trucks))) {
    const message = `The instances are ${isRecord(instances) ? "a single instance" : quote(instances)}.`;
    throw new InputError({ message, fix: "Give a list of instances, or an object of them by name." });
  }
  const days = Object.entries(instances).map(([name, instance]): [string, Day] => [
    name,
    openDay(instance, name),
  ]);
  return benchDays(new Map(days), options, solveDay);
}
