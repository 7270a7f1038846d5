import { sum } from "../arithmetic.js";
import { Program } from "../milp/program.js";
import { AWAY, type Problem, truckCost } from "../problem.js";
import { type DoorGroups, doorsInUse } from "./door-groups.js";
import type { Floors } from "./floors.js";
import { addFlow, addLimits, NO_COLUMN } from "./limits.js";

/** On vast days these keep the program in memory. Fewer rows or groups only weaken it. */
const MOST_TERMS = 1e6;
const MOST_SEATS = 2e5;

export interface SelectionProgram {
  readonly program: Program;
  readonly groups: DoorGroups;
  /** For each truck, the column that docks it. */
  readonly docks: Int32Array;
  /** For each group of doors and each truck, the column that docks it there, or -1. */
  readonly seats: readonly Int32Array[];
  /** The row of each of the floor's moments that could overflow. */
  readonly storageRows: ReadonlyMap<number, number>;
}

/**
 * Which trucks dock and which shipments move, with handling at its floor: a relaxation of both models.
 * x_i is 1 if truck i docks, w_s <= x_i, x_j if shipment s moves, and no more trucks are present than there are doors.
 */
export function selectionProgram(
  problem: Problem,
  floors: Floors,
  finest: DoorGroups,
  asFlow = false,
): SelectionProgram {
  const groups = finest.length * problem.trucks > MOST_SEATS ? [finest.flat()] : finest;
  const { doors, fits, from, to, penalty, pinned, home, storage } = problem;
  const program = new Program();
  const docks = pinned.map((pin, i) => {
    const away = truckCost(problem, i, AWAY);
    const docked = home[i] === AWAY || fits[i * doors + home[i]] ? 0 : problem.changeCost;
    program.constant += away;
    return program.addColumn({ cost: docked - away, lower: pin === AWAY ? 0 : 1, integer: true });
  });

  const seats = groups.map((group) =>
    docks.map((_, i) =>
      group.some((k) => fits[i * doors + k]) ? program.addColumn({ integer: true }) : NO_COLUMN,
    ),
  );
  for (const [i, column] of docks.entries()) {
    const choices = seats.map((seat) => seat[i]).filter((seat) => seat !== NO_COLUMN);
    program.addRow({
      columns: [column, ...choices],
      factors: [-1, ...choices.map(() => 1)],
      lower: 0,
      upper: 0,
    });
  }
  for (const [at, group] of groups.entries()) {
    const inUse = doorsInUse(problem, group);
    const demand = { spans: problem.stays, columns: seats[at], mostTerms: (2 * MOST_TERMS) / groups.length };
    (asFlow ? addFlow : addLimits)(program, { ...demand, size: () => 1, limit: (moment) => inUse[moment] });
  }

  const moves = from.map((i, s) => {
    program.constant += penalty[s];
    if (floors.cheapest[s] >= penalty[s]) return NO_COLUMN;
    const column = program.addColumn({ cost: floors.cheapest[s] - penalty[s] });
    for (const truck of new Set([i, to[s]])) {
      program.addRow({ columns: [column, docks[truck]], factors: [1, -1], upper: 0 });
    }
    return column;
  });
  for (const [i, { extra, rebate }] of floors.crowding.entries()) {
    const shipments = [...extra].filter(([s, amount]) => moves[s] !== NO_COLUMN && amount > 0);
    if (shipments.length === 0) continue;
    const surplus = program.addColumn({ cost: 1, upper: sum(shipments.map(([, amount]) => amount)) });
    program.addRow({
      columns: [surplus, docks[i], ...shipments.map(([s]) => moves[s])],
      factors: [1, rebate, ...shipments.map(([, amount]) => -amount)],
      lower: 0,
    });
  }
  const storageRows = storage
    ? addLimits(program, {
        spans: storage,
        columns: moves,
        size: (s) => problem.pallets[s],
        limit: () => storage.capacity,
        mostTerms: MOST_TERMS,
      })
    : new Map();
  return { program, groups, docks, seats, storageRows };
}
