// Only agents may call the models layer, so a run opens its session through here.
export { type ModelSession, openModels } from "../models/session.js";
