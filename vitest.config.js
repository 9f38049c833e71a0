import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/server.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // An odd zone shows any use of the machine's local time.
    env: { TZ: "Pacific/Chatham" },
  },
});
