import type { TableProfile } from "../../core/profile/profile-table.js";
import type { KeySamples } from "../../spec/lookup.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Target } from "../../spec/target.js";

/** A layout that has loaded a file into this target. */
export interface KnownLayout {
  columns: string[];
  mapping: Mapping;
}

/** All that the mapping agent may look at. */
export interface Situation {
  file: TableProfile;
  /** False when the source columns' names are made up. */
  hasHeader: boolean;
  target: Target & KeySamples;
  /** The same source before its header or the target changed. Its steps and its unused columns carry over. */
  previous: KnownLayout | null;
  /** The pipeline's other layouts, which may be other vendors': their names are evidence, their steps are not. */
  others: KnownLayout[];
}
