import { z } from "zod";

// Imported first by the page and each worker: zod otherwise tries `eval`, which the page's security policy forbids.
z.config({ jitless: true });
