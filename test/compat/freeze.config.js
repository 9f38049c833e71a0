import config from "../../vitest.config.js";

const { projects, ...whole } = config.test;

export default { test: { ...whole, ...projects[0].test, include: ["test/compat/freeze.ts"], testTimeout: 300_000 } };
