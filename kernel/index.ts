/** Memory for the host to fill. It is never freed: each task makes its own instance of the kernel. */
export function reserve(bytes: usize): usize {
  return (heap.alloc(bytes + 32) + 15) & ~15;
}
