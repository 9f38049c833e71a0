import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const common = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  // An odd zone shows any use of the machine's local time.
  env: { TZ: "Pacific/Chatham" },
};

/** Loading Sluice and the drivers takes longer than these tests do, so their files share one process and its modules. */
const SHARING = ["test/sources/**/*.test.ts"];

export default defineConfig({
  test: {
    globalSetup: "test/support/server.ts",
    // Most tests wait on Postgres, so even two cores are enough for two at a time.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    projects: [
      { test: { ...common, name: "isolated", include: ["test/**/*.test.ts"], exclude: SHARING } },
      { test: { ...common, name: "sharing", include: SHARING, isolate: false } },
    ],
  },
});
