import config from "../../vitest.config.js";

export default { test: { ...config.test, include: ["test/compat/freeze.ts"], testTimeout: 300_000 } };
