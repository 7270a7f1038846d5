// Node 20's own windows-1252 decoder gets 0x80-0x9f wrong.
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { latin1fromString, latin1toString } from "@exodus/bytes/single-byte.js";
import { analyse } from "chardet";
import { InputError } from "../domain/errors.js";
import { count, quote } from "../domain/text.js";
import type { DecodedText } from "./decode.js";
import { baseName, type InputFile } from "./file.js";

const LATIN_PAGES = ["windows-1252", "windows-1250", "macintosh"];
const OTHER_PAGES = ["windows-1251", "windows-1253", "shift_jis", "gb18030", "euc-kr", "big5"];
const SAMPLE_WORDS = 500;

const matches = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    const fix = "Use a name such as windows-1252, windows-1250, macintosh or shift_jis.";
    throw new InputError({ place: "--encoding", message: `${quote(encoding)} is not an encoding.`, fix });
  }
}

/** Signs of the wrong Latin page: symbols inside words, capitals after small letters, and rare letters. */
const oddities = (text: string) =>
  matches(
    text,
    /\p{L}[^\p{L}\p{ASCII}’°€\u00a0–]|[^\p{L}\p{ASCII}€£\u00a0–]\p{L}|\p{Ll}(?!\p{ASCII})\p{Lu}|[ŸƒÐÞ]/gu,
  );

/** Goes by the words with bytes above 127 alone: among times and ids, a detector finds too little to go on. */
function guessEncoding(binary: string): string {
  const words = binary.match(/[a-z]{0,20}[\x80-\xff][\x80-\xffa-z]*/gi) ?? [];
  const sample = words.slice(0, SAMPLE_WORDS).join(" ");
  const bytes = latin1fromString(sample);
  // Latin words have an accent here and there; other scripts have nothing else.
  if (matches(sample, /[\x80-\xff]/g) > 2 * matches(sample, /[a-z]/gi) && /[\x80-\xff]{3}/.test(sample)) {
    const likely = analyse(bytes).map(({ name }) => name.toLowerCase());
    const fits = (page: string) => OTHER_PAGES.includes(page) && !decode(bytes, page).includes("\ufffd");
    return likely.find(fits) ?? OTHER_PAGES[0];
  }
  const scores = LATIN_PAGES.map((page) => oddities(decode(bytes, page)));
  return LATIN_PAGES[scores.indexOf(Math.min(...scores))];
}

/** Reads text that is not valid UTF-8. */
export function decodeCodePage({ name, bytes }: InputFile, encoding?: string): DecodedText {
  if (encoding) return { text: decode(bytes, encoding), warnings: [] };
  const advice = "If names look wrong, give --encoding.";
  const utf8 = decode(bytes, "utf-8");
  const strays = matches(utf8, /\ufffd/g);
  if (matches(utf8, /\P{ASCII}/gu) > 3 * strays) {
    return {
      text: utf8,
      warnings: [`${baseName(name)} has ${count(strays, "stray byte")} amid UTF-8. ${advice}`],
    };
  }
  const guess = guessEncoding(latin1toString(bytes));
  return {
    text: decode(bytes, guess),
    warnings: [`${baseName(name)} is not UTF-8 and was read as ${guess}. ${advice}`],
  };
}
