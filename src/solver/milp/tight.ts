import { sum } from "../arithmetic.js";
import { AWAY, type Problem, type Spans, truckCost } from "../problem.js";
import { type Solution, solutionOf } from "../solution.js";
import { loadsOf } from "../spans.js";
import { label, Program } from "./program.js";
import type { ProgramSize } from "./size.js";
import { type Transfer, transferCost, transfersOf } from "./transfers.js";

/** y_ik: the truck stands at `door`. */
interface Place {
  readonly door: number;
  readonly column: number;
}

interface TransferColumns extends Transfer {
  /** w: the transfer happens. */
  readonly happens: number;
  /** z: it happens between doors k and l, for each route `k * doors + l` that it can take. */
  readonly routes: ReadonlyMap<number, number>;
}

/** The tight program in the problem's own units, with the columns that stand for a plan. */
export interface TightProgram {
  readonly program: Program;
  readonly places: readonly (readonly Place[])[];
  readonly transfers: readonly TransferColumns[];
}

const columnsOf = (places: readonly Place[]) => places.map(({ column }) => column);

function fittingDoors({ doors, fits }: Problem, i: number): number[] {
  return [...Array(doors).keys()].filter((k) => fits[i * doors + k]);
}

/** The periods that cover each moment. */
function presentAt({ moments, first, last }: Spans): number[][] {
  const present = Array.from({ length: moments }, (): number[] => []);
  for (let period = 0; period < first.length; period++) {
    for (let moment = first[period]; moment <= last[period]; moment++) present[moment].push(period);
  }
  return present;
}

/** A truck has at most one door, and a pinned truck has its own. */
function addTruck(program: Program, problem: Problem, i: number): Place[] {
  const away = truckCost(problem, i, AWAY);
  program.constant += away;
  const places = fittingDoors(problem, i).map((door) => {
    const cost = truckCost(problem, i, door) - away;
    return { door, column: program.addColumn({ cost, integer: true, name: label("y", i, door) }) };
  });
  const lower = problem.pinned[i] === AWAY ? -Infinity : 1;
  program.addRow({ columns: columnsOf(places), lower, upper: 1, name: label("truck", i) });
  return places;
}

/** Of the trucks that are present together, a door takes one. */
function addDoorRows({ program, places }: TightProgram, { doors, stays }: Problem): void {
  for (const [moment, trucks] of presentAt(stays).entries()) {
    const rivals = Array.from({ length: doors }, (): number[] => []);
    for (const i of trucks) for (const { door, column } of places[i]) rivals[door].push(column);
    for (const [k, columns] of rivals.entries()) {
      if (columns.length > 1) program.addRow({ columns, upper: 1, name: label("door", k, moment) });
    }
  }
}

function addTransfer(
  { program, places }: TightProgram,
  problem: Problem,
  transfer: Transfer,
  t: number,
): TransferColumns {
  const { i, j, forced } = transfer;
  const routes = new Map<number, number>();
  const leaving = places[i].map((): number[] => []);
  const reaching = places[j].map((): number[] => []);
  for (const [here, { door: k }] of places[i].entries()) {
    for (const [there, { door: l }] of places[j].entries()) {
      const cost = transferCost(problem, transfer, k, l);
      if (cost >= (forced ? Infinity : 0)) continue;
      const column = program.addColumn({ cost, integer: true, name: label("z", t, k, l) });
      routes.set(k * problem.doors + l, column);
      leaving[here].push(column);
      reaching[there].push(column);
    }
  }
  const sumLess = (terms: readonly number[], column: number) => ({
    columns: [...terms, column],
    factors: [...terms.map(() => 1), -1],
  });
  // Summing (13) over l and (14) over k is what makes the relaxation tight.
  for (const [end, truck, sums] of [["from", i, leaving] as const, ["to", j, reaching] as const]) {
    for (const [place, { door, column }] of places[truck].entries()) {
      if (sums[place].length === 0) continue;
      program.addRow({ ...sumLess(sums[place], column), upper: 0, name: label(end, t, door) });
    }
  }
  const happens = program.addColumn({ integer: true, name: label("w", t) });
  program.addRow({ ...sumLess([...routes.values()], happens), lower: 0, upper: 0, name: label("routes", t) });
  if (forced) {
    const docked = columnsOf([...places[i], ...places[j]]);
    program.addRow({ ...sumLess(docked, happens), upper: 1, name: label("forced", t) });
  }
  return { ...transfer, happens, routes };
}

/** (7) and (17), at the moments when the floor could overflow. */
function addStorageRows(
  { program, transfers }: TightProgram,
  { shipments, pallets, storage }: Problem,
): void {
  if (!storage) return;
  const carrier = new Int32Array(shipments);
  for (const transfer of transfers) for (const s of transfer.shipments) carrier[s] = transfer.happens;
  for (const [moment, stored] of presentAt(storage).entries()) {
    const load = new Map<number, number>();
    for (const s of stored) load.set(carrier[s], (load.get(carrier[s]) ?? 0) + pallets[s]);
    const terms = { columns: [...load.keys()], factors: [...load.values()] };
    program.addRow({ ...terms, upper: storage.capacity, name: label("storage", moment) });
  }
}

/** Either model, with z only where a transfer can happen and could pay. Check `tightSize` first. */
export function tightProgram(problem: Problem): TightProgram {
  const program = new Program();
  program.constant = sum(problem.penalty);
  const places = Array.from({ length: problem.trucks }, (_, i) => addTruck(program, problem, i));
  const transfers: TransferColumns[] = [];
  const tight = { program, places, transfers };
  addDoorRows(tight, problem);
  for (const transfer of transfersOf(problem)) {
    transfers.push(addTransfer(tight, problem, transfer, transfers.length));
  }
  addStorageRows(tight, problem);
  return tight;
}

export function tightSize(problem: Problem): ProgramSize {
  const { trucks, doors, fits, stays, storage, phantoms } = problem;
  const choices = new Float64Array(trucks).map((_, i) => sum(fits.subarray(i * doors, (i + 1) * doors)));
  const places = sum(choices);
  // Pairs of trucks are counted in closed form: there can be 200 million.
  let transfers = phantoms ? (trucks * (trucks - 1)) / 2 : 0;
  let routes = phantoms ? (places ** 2 - sum(choices.map((count) => count ** 2))) / 2 : 0;
  let ends = phantoms ? places * (trucks - 1) : 0;
  for (const { i, j, forced } of transfersOf({ ...problem, phantoms: false })) {
    if (forced && phantoms) continue;
    transfers++;
    routes += i === j ? choices[i] : choices[i] * choices[j];
    ends += choices[i] + choices[j];
  }
  const timed = sum(loadsOf(stays, (i) => choices[i])) + (storage ? sum(loadsOf(storage, () => 1)) : 0);
  return {
    variables: places + transfers + routes,
    coefficients: places + timed + 3 * routes + 2 * (ends + transfers),
  };
}

export function valuesOf(
  { program, places, transfers }: TightProgram,
  problem: Problem,
  { doors, moved }: Solution,
): Float64Array {
  const values = new Float64Array(program.columns);
  for (const [i, choices] of places.entries()) {
    for (const { door, column } of choices) values[column] = doors[i] === door ? 1 : 0;
  }
  for (const { i, j, shipments, forced, happens, routes } of transfers) {
    if (doors[i] === AWAY || doors[j] === AWAY || !(forced || moved[shipments[0]])) continue;
    // A shipment that gains nothing has no column, and leaving it costs no more.
    const route = routes.get(doors[i] * problem.doors + doors[j]);
    if (route !== undefined) values[route] = values[happens] = 1;
  }
  return values;
}

export function solutionFrom(
  { places, transfers }: TightProgram,
  problem: Problem,
  values: Float64Array,
): Solution {
  const doors = Int32Array.from(
    places,
    (choices) => choices.find(({ column }) => values[column] > 0.5)?.door ?? AWAY,
  );
  const moved = new Uint8Array(problem.shipments);
  for (const { shipments, happens } of transfers) {
    if (values[happens] > 0.5) for (const s of shipments) moved[s] = 1;
  }
  return solutionOf(problem, doors, moved);
}
