type Numbers = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

/** The exports of kernel/index.ts. Arrays are passed by address. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  release(): void;

  setTrucks(trucks: number, moments: number, ...rest: number[]): void;
  setDoors(doors: number, trip: number, travel: number, near: number, phantoms: number): void;
  setLinks(linkStart: number, links: number): void;
  setFloor(count: number, rows: number, pallets: number, moments: number, loads: number, limit: number): void;
  takeUp(doors: number, from: number, to: number, seed: number): void;
  trial(allowed: number, bar: number): number;
  anneal(moves: number, temperature: number, slack: number): number;
  risesSeen(): number;

  setTables(
    trucks: number,
    doors: number,
    laneBytes: number,
    pairs: number,
    exact: number,
    own: number,
  ): void;
  setCrowds(count: number, starts: number, members: number, coarseness: number): void;
  setDolls(headed: number, dolls: number, best: number): void;
  start(size: number, cutoff: number, sharedDepth: number): void;
  resume(nodes: number): number;
  takeFound(): number;
  lowerCutoff(cutoff: number): void;
  visited(): number;
}

export interface Kernel extends Exports {
  /** Copies numbers into the kernel's memory, and gives their address. */
  put(numbers: Numbers): number;
}

/** A kernel with memory of its own. `claim` is asked before a shared subtree is searched. */
export async function openKernel(
  module: WebAssembly.Module,
  claim: (subtree: number) => boolean = () => true,
): Promise<Kernel> {
  const exports = (await WebAssembly.instantiate(module, { search: { claim } }))
    .exports as unknown as Exports;
  return {
    ...exports,
    put({ buffer, byteOffset, byteLength }) {
      const address = exports.reserve(byteLength) >>> 0;
      new Uint8Array(exports.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
      return address;
    },
  };
}
