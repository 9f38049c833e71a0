// What the service's routes take and give.
export * from "./api-shapes/common.js";
export * from "./api-shapes/drafts.js";
export * from "./api-shapes/pipelines.js";
export * from "./api-shapes/review.js";
export * from "./api-shapes/runs.js";
