import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/server.ts",
    // Most tests wait on Postgres, so even two cores are enough for two at a time.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // An odd zone shows any use of the machine's local time.
    env: { TZ: "Pacific/Chatham" },
  },
});
