export type MisfitKind =
  /** The text is not spelled as the mapping expects, which may mean that the source has changed. */
  | "spelling"
  /** The value is none of those allowed, and a person could say what it stands for. */
  | "unknown"
  /** The value was understood, and may not be loaded. */
  | "rule"
  /** The row could not be read soundly. */
  | "damage";

/** What a step or rule gives in place of a value that it cannot vouch for. Returned, since throwing is slow. */
export class Misfit {
  constructor(
    readonly kind: MisfitKind,
    /** The fault without the value, the same for all rows that share it. */
    readonly problem: string,
    readonly value: string | null = null,
  ) {}
}

/** A cell on its way through the steps. Numbers and times are text too, in their one plain spelling. */
export type Value = string | null | Misfit;
