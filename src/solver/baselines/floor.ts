import type { Problem, Storage } from "../problem.js";

/** The pallets in storage at each moment when the floor could overflow. */
export class Floor {
  /** The shipments that need room and are free to stay, by falling penalty for the room that they take. */
  readonly optional: readonly number[];
  private readonly storage: Storage;
  private readonly pallets: Float64Array;
  private readonly loads: Float64Array;

  constructor({ shipments, pallets, penalty, forced, storage }: Problem) {
    const none = { first: new Int32Array(shipments), last: new Int32Array(shipments).fill(-1) };
    this.storage = storage ?? { ...none, moments: 0, capacity: Infinity };
    this.pallets = pallets;
    this.loads = new Float64Array(this.storage.moments);
    const { first, last } = this.storage;
    const worth = (s: number) => penalty[s] / (pallets[s] * (last[s] - first[s] + 1));
    this.optional = [...pallets.keys()]
      .filter((s) => !forced[s] && first[s] <= last[s])
      .sort((a, b) => worth(b) - worth(a));
  }

  hasRoom(s: number): boolean {
    const { first, last, capacity } = this.storage;
    const most = capacity - this.pallets[s];
    for (let moment = first[s]; moment <= last[s]; moment++) if (this.loads[moment] > most) return false;
    return true;
  }

  shares(s: number, other: number): boolean {
    const { first, last } = this.storage;
    return first[s] <= last[other] && first[other] <= last[s];
  }

  /** Adds a shipment's pallets (1) or takes them off (-1). Returns the number of moments touched. */
  store(s: number, sign: number): number {
    const { first, last } = this.storage;
    const pallets = sign * this.pallets[s];
    for (let moment = first[s]; moment <= last[s]; moment++) this.loads[moment] += pallets;
    return Math.max(0, last[s] - first[s] + 1);
  }
}
