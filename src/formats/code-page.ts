// Node 20's own windows-1252 decoder gets 0x80-0x9f wrong.
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { InputError } from "../domain/errors.js";
import { quote } from "../domain/text.js";
import type { DecodedText } from "./decode.js";
import type { InputFile } from "./file.js";

function decoderFor(encoding: string) {
  try {
    return new TextDecoder(encoding);
  } catch {
    const fix = "Use a name such as windows-1252, windows-1250, macintosh or shift_jis.";
    throw new InputError({ place: "--encoding", message: `${quote(encoding)} is not an encoding.`, fix });
  }
}

export function decodeCodePage({ name, bytes }: InputFile, encoding?: string): DecodedText {
  if (encoding) return { text: decoderFor(encoding).decode(bytes), warnings: [] };
  const warning = `${name} is not UTF-8 and was read as windows-1252. If names look wrong, give --encoding.`;
  return { text: decoderFor("windows-1252").decode(bytes), warnings: [warning] };
}
