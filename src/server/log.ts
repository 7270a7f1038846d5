import { printable } from "../domain/text.js";

/** One line for the operator. Give it an error's message, never the error: Redis errors carry the password. */
export function log(message: string): void {
  console.error(`${new Date().toISOString()} ${printable(message)}`);
}
