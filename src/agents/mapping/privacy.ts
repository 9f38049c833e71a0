import type { ColumnProfile } from "../../core/profile/column-profile.js";
import { isNumeric, isTemporal } from "../../core/values/type-families.js";
import type { Match } from "../../spec/mapping.js";
import type { TargetColumn } from "../../spec/target.js";
import { termsOf } from "./builtin/names/terms.js";
import type { Situation } from "./situation.js";

/** What tells one person from another, so that a few short codes cannot be it. */
const IDENTIFYING = ["name", "email", "phone", "mobile", "fax", "iban"];
const NEVER_DATES_OR_MONEY = [...IDENTIFYING, "address", "street"];
const MOST_CODES = 12;

/**
 * The source columns to treat as personal. `pii` marks target columns, and which source feeds them is the very
 * question: so while one of them has no sure source, every source without a sure place elsewhere counts, unless its
 * values rule it out.
 */
export function personalSources({ file, target }: Situation, draft: Match[]): Set<string> {
  const marked = target.columns.filter(({ pii }) => pii);
  const feeding = draft.filter((match) => marked.some(({ name }) => name === match.target));
  const sure = draft.filter(({ accepted }) => accepted);
  const open = marked.filter(({ name }) => !sure.some((match) => match.target === name));
  const suspects = file.columns.filter(
    (source) =>
      !sure.some(({ from }) => from.includes(source.name)) && open.some((column) => !isRuledOut(source, column)),
  );
  return new Set([...feeding.flatMap(({ from }) => from), ...suspects.map(({ name }) => name)]);
}

/** Every cell must rule it out. A column whose name does not say what it holds may come from anything. */
function isRuledOut(source: ColumnProfile, { name, type, values: allowed }: TargetColumn): boolean {
  const { filled, dates, numbers, hasAllValues } = source;
  const values = [...source.values.keys()];
  const allAre = (pattern: RegExp) => hasAllValues && values.every((value) => pattern.test(value));
  const says = (text: string, concepts: string[]) => termsOf(text).some(({ concept }) => concepts.includes(concept));
  const isCodes = values.length <= MOST_CODES && filled >= values.length * 3 && allAre(/^[A-Z\d]{1,3}$/);
  if (isTemporal(type) || isNumeric(type)) return isCodes && allAre(/^\D+$/) && !says(source.name, ["month"]);

  const holds = termsOf(name).at(-1)?.concept ?? "";
  if (type !== "text" || allowed || !NEVER_DATES_OR_MONEY.includes(holds) || says(source.name, NEVER_DATES_OR_MONEY))
    return false;
  const isDates = dates.count === filled && numbers.count === 0;
  const isMoney = numbers.count === filled && values.every((value) => /(?:^|\D)\d{1,6}[.,]\d\d\D*$/.test(value));
  return isDates || isMoney || (isCodes && IDENTIFYING.includes(holds));
}
