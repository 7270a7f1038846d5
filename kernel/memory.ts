/** Room for the host or the kernel to fill, aligned for vectors. It may hold what an earlier task left. */
export function reserve(bytes: usize): usize {
  return (heap.alloc(bytes + 32) + 15) & ~15;
}

/** Frees everything that was reserved. */
export function release(): void {
  heap.reset();
}

export function arrayOf<T>(length: i32): StaticArray<T> {
  const bytes = usize(length) * sizeof<T>();
  const start = reserve(bytes);
  memory.fill(start, 0, bytes);
  return changetype<StaticArray<T>>(start);
}

/** An array that the host has yet to hand over. */
export function unset<T>(): StaticArray<T> {
  return changetype<StaticArray<T>>(0);
}
