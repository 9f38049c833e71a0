// Loaded before the command, to write down its peak memory in megabytes.
import { writeFileSync } from "node:fs";

process.on("exit", () =>
  writeFileSync(process.env.MEMORY_FILE, String(Math.round(process.resourceUsage().maxRSS / 1024))),
);
