/** A file of the build. This module lies two folders deep wherever it runs: in src, in dist, or in the bundle. */
export function built(path: string): URL {
  return new URL(`../../dist/${path}`, import.meta.url);
}
