export type SuspectKind = "typo" | "dependency" | "shape" | "outlier" | "placeholder" | "blank";

/** Why a cell is probably wrong. */
export interface Finding {
  kind: SuspectKind;
  /** In plain words. It may quote other cells. */
  reason: string;
  /** `""` suggests an empty cell. */
  suggestion: string | null;
  /** For a broken dependency: the cell of the same row that disagrees with this one. */
  against?: { column: string; value: string };
}

/** Judges a trimmed value that is not missing, from what was learnt of its column. */
export type ValueCheck = (value: string) => Finding | null;

/** Rounded down, so that it is never 100% while there is an exception. */
export const percent = (part: number, whole: number) => `${Math.min(99, Math.floor((part / whole) * 100))}%`;
