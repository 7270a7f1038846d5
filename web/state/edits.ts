import type { Instance } from "../../src/domain/instance.js";
import type { Edit } from "./record.js";

/** The instance with these edits made. The parts that they do not touch are shared, not copied. */
export function withEdits(instance: Instance, edits: readonly Edit[]): Instance {
  let { trucks, doors } = instance;
  for (const edit of edits) {
    if ("truck" in edit)
      trucks = trucks.map((row) => (row.id === edit.truck ? { ...row, ...edit.fields } : row));
    else doors = doors.map((row) => (row.id === edit.door ? { ...row, ...edit.fields } : row));
  }
  return { ...instance, trucks, doors };
}
