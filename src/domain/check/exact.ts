// The checker counts in BigInt millionths. The solver scales doubles, so one slip cannot fool both.
export const ONE = 1_000_000n;

export function millionths(value: number): bigint {
  return Number.isInteger(value) ? BigInt(value) * ONE : BigInt(value.toFixed(6).replace(".", ""));
}

/** The number nearest to a product of `factors` values in millionths. */
export function toNumber(value: bigint, factors = 1): number {
  return Number(`${value}e-${6 * factors}`);
}
