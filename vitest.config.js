import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // An odd zone shows any use of the machine's local time.
    env: { TZ: "Pacific/Chatham" },
  },
});
