// Writes the JSON Schema that the package ships, from the schema that validates instances.
import { writeFileSync } from "node:fs";
import { z } from "zod";

const { instanceSchema } = await import(new URL("../dist/domain/instance.js", import.meta.url).href);
const schema = z.toJSONSchema(instanceSchema, { io: "input" });
writeFileSync("dist/instance.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
