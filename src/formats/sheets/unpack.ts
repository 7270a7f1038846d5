import { Unzip, UnzipInflate } from "fflate";
import { LIMITS } from "../../domain/limits.js";
import { type InputFile, tooLarge } from "../file.js";

// Deflate packs at most about 1,000 to 1, so one step overshoots the limit by 8 MB at most.
const STEP = 8192;

/** The XML parts of a workbook, by their paths in lower case. Counts what comes out, as a zip can lie about sizes. */
export function unpack({ name, bytes }: InputFile): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  const unzip = new Unzip((entry) => {
    const path = entry.name.toLowerCase().replaceAll("\\", "/");
    const decoder = /\.(xml|rels)$/.test(path) ? new TextDecoder() : undefined;
    let text = "";
    size += entry.name.length;
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw tooLarge(name, "Unpacked, the workbook is");
      text += decoder?.decode(chunk, { stream: !final }) ?? "";
      if (final && decoder) parts.set(path, text);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  return parts;
}
