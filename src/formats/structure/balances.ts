import { isMeasure } from "./cell-kind.js";
import type { Profile } from "./profile.js";
import type { Row } from "./row.js";
import { balanceWording } from "./wording.js";

/** A currency, or a mark for credit or debit. */
const BESIDE_AMOUNT = /^(?:[A-Z]{1,3}|\p{Sc})$/u;

/** "Closing balance" with no date is about the account. With one, it may be an entry in the books. */
export function isUndatedBalance(row: Row, { kinds }: Profile): boolean {
  if (!kinds.includes("date") || row.kinds.includes("date") || !row.kinds.includes("number")) return false;
  return row.cells.some((cell) => balanceWording(cell) === "sure");
}

/**
 * Whether a row below the data gives the account's balance. "Balance" may also be a payee, so the row must hold little
 * else, and be one that could not be an entry: it is passed over only if its cells do not fit their columns.
 */
export function judgeLastBalance(row: Row, profile: Profile): "total" | "unsure" | undefined {
  const label = row.cells.findIndex((cell) => balanceWording(cell));
  if (label < 0 || !row.kinds.includes("number")) return undefined;
  const isBare = row.kinds.every(
    (kind, column) =>
      column === label || kind === "empty" || isMeasure(kind) || BESIDE_AMOUNT.test(row.cells[column]?.trim() ?? ""),
  );
  if (!isBare) return undefined;
  if (isMeasure(profile.kinds[label])) return "total";
  const dates = profile.kinds.flatMap((kind, column) => (kind === "date" && profile.required[column] ? column : []));
  if (dates.length === 0 || row.kinds.includes("date")) return undefined;
  return dates.some((column) => row.kinds[column] === "number") ? "total" : "unsure";
}
