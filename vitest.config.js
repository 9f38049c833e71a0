import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const common = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  // An odd zone shows any use of the machine's local time.
  env: { TZ: "Pacific/Chatham" },
};

/** Loading Sluice takes longer than most tests do, so their files share a process. These mock or patch what is global. */
const ISOLATED = ["formats/archive", "models/faults", "models/session"].map((name) => `test/${name}.test.ts`);

export default defineConfig({
  test: {
    globalSetup: "test/support/server.ts",
    // Most tests wait on Postgres, so even two cores are enough for two at a time.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    projects: [
      { test: { ...common, name: "shared", include: ["test/**/*.test.ts"], exclude: ISOLATED, isolate: false } },
      { test: { ...common, name: "isolated", include: ISOLATED } },
    ],
  },
});
