import { accessSync, type BigIntStats, constants, fstatSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { InputError } from "../domain/errors.js";
import { quote } from "../domain/text.js";

const TABLE = /\.(csv|tsv|txt|xlsx)$/i;
const CLASSIC = /\.c[df]$/i;

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** By identity, so that links and other spellings of a path count too. */
function isSameFile(one: string, other: string): boolean {
  const [a, b] = [statOf(one), statOf(other)];
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

function overwrites(out: string, input: string): boolean {
  if (CLASSIC.test(input) && isSameFile(out, input.replace(CLASSIC, extname(out)))) return CLASSIC.test(out);
  const isTableInFolder = TABLE.test(out) && statOf(out) !== undefined && isSameFile(dirname(out), input);
  return isTableInFolder || isSameFile(out, input);
}

function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Refuses at once an `--out` that would fail, or do harm, only after the work is done. */
export function requireOutPath(out: string, extensions: readonly string[], inputs: readonly string[]): void {
  const refuse = (fault: string, fix: string) => {
    throw new InputError({ place: "--out", message: `${quote(out)} ${fault}.`, fix });
  };
  const folder = dirname(out);
  if (statOf(out)?.isDirectory() || /[\\/]$/.test(out)) refuse("is a folder", "Name a file.");
  if (!extensions.includes(extname(out).toLowerCase())) {
    refuse("is not a kind of file that this command writes", `End the name with ${extensions.join(" or ")}.`);
  }
  if (!statOf(folder)?.isDirectory())
    refuse("is in a folder that does not exist", `Create ${quote(folder)}.`);
  if (!canWrite(folder)) refuse("is in a folder that cannot be written to", "Choose another folder.");
  if (statOf(out) && !canWrite(out)) refuse("is read-only", "Choose another name.");
  if (inputs.some((input) => overwrites(out, input))) {
    refuse("would overwrite an input of this command", "Choose another name or folder.");
  }
}
