import type { Value } from "../misfit.js";

/** Converts one value. Null and misfits pass it by. */
export type Convert = (text: string) => Value;

/** All that compiling may know of the world. */
export interface Surroundings {
  /** The present moment in UTC, as `2024-03-01 08:30:00`. */
  now: string;
}
