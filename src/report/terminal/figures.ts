/** A cost as it can be pasted or searched for: no separators, no exponent, at most six decimals. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 6 });
}

/** `0.4545` as `45.45 %`. */
export function percent(share: number): string {
  return `${(100 * share).toFixed(2)} %`;
}

/** How much of `cost` a better plan could still save. */
export function gapOf(cost: number, lowerBound: number): string {
  return percent(cost > 0 ? (cost - lowerBound) / cost : 0);
}
