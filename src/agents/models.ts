// Only agents may call the models layer, so a run opens its session through here.
export { type ModelSession, openModels, openVisionModel } from "../models/session.js";
export type { Purse } from "../models/task.js";
