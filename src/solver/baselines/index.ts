import type { Baseline } from "../../domain/options.js";
import type { Problem } from "../problem.js";
import { bvns } from "./bvns.js";
import { genetic } from "./genetic.js";
import { gvns } from "./gvns.js";
import { tabu } from "./tabu.js";
import { uvnd } from "./uvnd.js";
import { type Steps, Walk } from "./walk.js";

/** Endless and deterministic. Each iteration yields valid doors if they are a new best, as the first always are. */
type Heuristic = (problem: Problem, seed: number) => Generator<Int32Array | undefined, void>;

const reporting = (steps: (walk: Walk) => Steps): Heuristic =>
  function* (problem, seed) {
    const walk = new Walk(problem, seed);
    for (const _ of steps(walk)) yield walk.resume();
  };

/** The published heuristics, after the outlines in their papers. */
export const baselines: Record<Baseline, Heuristic> = {
  bvns: reporting(bvns),
  gvns: reporting(gvns),
  uvnd: reporting(uvnd),
  tabu: reporting(tabu),
  genetic: reporting(genetic),
};
