import { createSolver } from "../solver/solve.js";
import { nodePlatform } from "./platform.js";

export const solveDay = createSolver(nodePlatform);
