import depot from "../../examples/day.json?raw";
import note from "../../examples/note-9x6.json?raw";
import type { InputFile } from "../../src/formats/file.js";

const asFiles = (json: string): InputFile[] => [
  { name: "example.json", bytes: new TextEncoder().encode(json) },
];

async function madeUp(trucks: number, doors: number): Promise<InputFile[]> {
  const { generate } = await import("../../src/api/generate.js");
  return asFiles(JSON.stringify(generate({ trucks, doors })));
}

export const EXAMPLES = [
  { name: "Small depot", about: "One morning at 4 doors", load: async () => asFiles(depot) },
  { name: "Busy terminal", about: "160 trucks at 24 doors", load: () => madeUp(160, 24) },
  { name: "National hub", about: "2,000 trucks at 330 doors", load: () => madeUp(2000, 330) },
  {
    name: "Gelareh's note",
    about: "9 trucks on which the two models differ",
    load: async () => asFiles(note),
  },
];
