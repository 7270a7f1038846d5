let state: u64 = 1;

export function seedWith(seed: u32): void {
  state = (u64(seed) + 1) * 0x9e3779b97f4a7c15;
}

/** The top half of a 64-bit linear congruential generator, with Knuth's constants. */
function bits(): u64 {
  state = state * 0x5851f42d4c957f2d + 0x14057b7ef767814f;
  return state >> 32;
}

export function below(limit: i32): i32 {
  return i32((bits() * u64(limit)) >> 32);
}
