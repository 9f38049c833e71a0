import { SluiceError } from "../../spec/errors.js";
import { nameList } from "../name-list.js";

/** A list in a JSON or XML document that may be its records. */
export interface Candidate {
  path: string[];
  count: number;
}

const RECORD_NAMES = /^(data|records?|rows?|items?|results?|values?|entry|entries|features|hits|docs|content)$/i;
const ASIDE_NAMES =
  /^_?(errors?|warnings?|links?|meta|metadata|included|columns|cols|fields|schema|facets|aggregations|head|headers?|paging|pagination)$/i;

/** A list this many times as long as the next is the data, and the other a look-up. */
const CLEAR_LEAD = 5;

export function hasRecordName(path: string[]): boolean {
  return RECORD_NAMES.test(path.at(-1) ?? "");
}

/** The list that holds the records, or undefined when there is none. Refuses a toss-up. */
export function chooseRecords<T extends Candidate>(candidates: T[], file: string): T | undefined {
  const main = candidates.filter(({ path }) => hasRecordName(path) || !path.some((key) => ASIDE_NAMES.test(key)));
  const ranked = (main.length > 0 ? main : candidates).toSorted((a, b) => b.count - a.count);
  const longest = ranked[0]?.count ?? 0;
  const rivals = ranked.filter(({ count }) => count * CLEAR_LEAD > longest);
  if (rivals.length <= 1) return ranked[0];
  const named = rivals.filter(({ path }) => hasRecordName(path));
  if (named.length === 1) return named[0];
  const lists = nameList(rivals.map(({ path, count }) => `${path.join(".")} (${count})`));
  throw new SluiceError("input", `the records could be any of these: ${lists}`, {
    place: file,
    remedy: `Choose with --records, such as --records ${rivals[0]?.path.join(".")}.`,
  });
}

export function noSuchRecords(file: string, wanted: string, candidates: Candidate[]): SluiceError {
  const paths = candidates.map(({ path }) => path.join(".") || ".");
  return new SluiceError("usage", `there is nothing at "${wanted}"`, {
    place: file,
    remedy: paths.length > 0 ? `Give --records one of: ${nameList(paths)}.` : "Check --records, or leave it out.",
  });
}

/** The warning for what lies around the records, given as dotted paths with their first lines. */
export function envelopeWarnings(records: string, passedOver: Map<string, number>): string[] {
  if (passedOver.size === 0) return [];
  const names = Array.from(passedOver, ([path, line]) => `${path} (line ${line})`);
  return [`Read the records at "${records}" and passed over ${nameList(names)}. Choose others with --records.`];
}
