import type { OutputFile } from "../../src/formats/file.js";
import { clerk } from "../engine/client.js";
import { type Shown, showError, update } from "./store.js";

// A download may start some time after the click.
const KEEP_URL_FOR = 60_000;
const LONGEST_NAME = 60;

function save({ name, data }: OutputFile): void {
  const url = URL.createObjectURL(new Blob([data as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_FOR);
  update({ status: `Downloaded ${name}.` });
}

function fileName({ source }: Shown, ending: string): string {
  return `${source.name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, LONGEST_NAME)}-${ending}`;
}

export function downloadPlan(shown: Shown, extension: string): void {
  const { day, plan } = shown;
  if (!plan) return;
  const name = fileName(shown, `plan${extension}`);
  clerk("writePlan", { day, plan, extension, title: shown.source.name }).then(
    (data) => save({ name, data }),
    showError,
  );
}

export function downloadDay(shown: Shown, extension: string): void {
  clerk("writeDay", { day: shown.day, name: fileName(shown, `day${extension}`) }).then(
    ({ files, warnings }) => {
      files.forEach(save);
      if (warnings.length > 0) update({ error: warnings.join("\n") });
    },
    showError,
  );
}

export function downloadComparison(shown: Shown): void {
  const { day, comparison } = shown;
  if (!comparison) return;
  const name = fileName(shown, "comparison.html");
  clerk("writeComparison", { day, comparison }).then((data) => save({ name, data }), showError);
}
