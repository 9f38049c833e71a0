import { nameWords } from "../../../core/name-words.js";
import type { ColumnProfile } from "../../../core/profile/column-profile.js";
import { profileValues } from "../../../core/profile/profile-table.js";
import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { isLookedUp } from "../../../spec/lookup.js";
import type { TargetColumn } from "../../../spec/target.js";
import type { Situation } from "../situation.js";
import type { Name } from "./names/compare-names.js";
import { isSide } from "./names/lexicon.js";
import { type Term, termsOf } from "./names/terms.js";
import { meanTheSame, tradesOf } from "./names/trade-names.js";
import { type Contents, contentsOf } from "./values/contents.js";
import { ALSO_CALLED, TWO_MEANINGS } from "./vocabulary/relations.js";

/** A column on either side, taken apart for comparing. */
export interface Column extends Name {
  name: string;
  place: number;
  contents: Contents;
}

export interface Source extends Column {
  profile: ColumnProfile;
  /** Its cells in the file's sample rows. */
  cells: string[];
  /** The first column of text that tells the rows apart, which is likely what they are called. */
  namesRows: boolean;
  /** It is called what the table is, as `Order` for `orders`. */
  isTableName: boolean;
}

export interface Slot extends Column {
  column: TargetColumn;
  /** What its description says. */
  described: Term[];
  /** The names of the columns that other layouts take it from. */
  aliases: Name[];
  /** What such a column is often called elsewhere. */
  alsoCalled: Name[];
  /** Its other names in the table's trade. */
  tradeNames: Name[];
}

export interface Columns {
  sources: Source[];
  /** The target's columns that may be written. */
  slots: Slot[];
}

const TEMPORAL = ["date", "time", "timestamp"];

export const keyOf = (name: string): string => nameWords(name).join("");

export const says = ({ terms }: Pick<Name, "terms">, ...concepts: string[]): boolean =>
  terms.some(({ concept }) => concepts.includes(concept));

export const saysAny = ({ terms }: Name, concepts: ReadonlySet<string>): boolean =>
  terms.some(({ concept }) => concepts.has(concept));

/** Whether the name has some of these concepts and no others, apart from those that go without saying. */
export const saysOnly = (name: Name, ...concepts: string[]): boolean =>
  says(name, ...concepts) && name.terms.every(({ concept }) => concepts.includes(concept) || name.implied.has(concept));

export const isRequired = ({ column }: Slot): boolean => column.required === true && !column.hasDefault;

export const haveSameCells = (a: Source, b: Source): boolean => a.cells.every((cell, n) => cell === b.cells[n]);

export function describeColumns({ file, hasHeader, target, others, previous }: Situation): Columns {
  const writable = target.columns.filter(({ readOnly }) => !readOnly);
  const headers = file.columns.map(({ name }) => (hasHeader && !isMadeUp(name) ? name : ""));
  const familiar = new Set([...headers, ...writable.map(({ name }) => name), target.table.name].flatMap(nameWords));
  const table = termsOf(target.table.name, familiar).map(({ concept }) => concept);
  const nameOf = (name: string, implied: string[]): Name => ({
    key: keyOf(name),
    terms: termsOf(name, familiar),
    implied: new Set(implied),
  });

  const sources = file.columns.map((profile, place): Source => {
    const contents = contentsOf(profile);
    const cells = file.sample.rows.map((row) => row[place]?.trim() ?? "");
    const named = nameOf(asValuesShow(headers[place] ?? "", contents), [
      ...impliedBy(contents),
      ...measureOf(profile, contents),
    ]);
    return {
      ...named,
      key: hasHeader ? keyOf(profile.name) : "",
      name: profile.name,
      place,
      contents,
      profile,
      cells,
      namesRows: false,
      isTableName: table.length > 0 && named.terms.map(({ concept }) => concept).join() === table.join(),
    };
  });

  const naming = sources.find(({ contents }) => isNaming(contents));
  if (naming) naming.namesRows = true;

  const named = [...sources.flatMap(({ terms }) => terms), ...writable.flatMap(({ name }) => termsOf(name))];
  const synonyms = tradesOf(termsOf(target.table.name, familiar), named).flatMap(({ same }) =>
    same.map((names) => names.split(", ").map((name) => nameOf(name, []))),
  );

  const known = [...others, ...(previous ? [previous] : [])].flatMap(({ mapping }) => mapping.columns);
  const slots = writable.map((column, place): Slot => {
    const { type } = column;
    // A file has the key of a looked-up column. Under the column's own name, it may as well have the value itself.
    const isKey = isLookedUp(column);
    const name = isKey ? column.lookup.keyName : column.name;
    const contents = contentsOf(profileValues(name, column.samples ?? []));
    const byType = isTemporal(type) ? TEMPORAL : isNumeric(type) ? ["amount", "count"] : [];
    const earlier = known.flatMap((each) =>
      !isKey && each.target === name && each.from.length === 1 ? each.from : [],
    );
    const bare = nameOf(name, [...table, "record", ...byType, ...impliedBy(contents)]);
    const own = isTemporal(type) ? dated(bare, name, type === "date" ? "date" : "timestamp") : bare;
    const alsoCalled = Object.entries(ALSO_CALLED).flatMap(([concept, names]) => (saysOnly(own, concept) ? names : []));
    return {
      ...own,
      alsoCalled: [...alsoCalled, ...(isKey ? [column.name] : [])].map((other) => nameOf(other, table)),
      tradeNames: synonyms
        .filter((names) => names.some((other) => meanTheSame(other, own)))
        .flat()
        .map((other) => ({ ...other, implied: new Set([...table.filter((concept) => !isSide(concept)), ...byType]) })),
      name: column.name,
      place,
      contents,
      column,
      described: termsOf(withoutExclusions(column.description ?? ""), familiar),
      aliases: [...new Set(earlier)].filter((alias) => !isMadeUp(alias)).map((alias) => nameOf(alias, [])),
    };
  });
  return { sources: withoutSharedWords(withNameParts(sources)), slots: withoutSharedWords(slots) };
}

/** `booked_on` is the booking date, and `required_by` is a day and no person. */
function dated(name: Name, written: string, concept: string): Name {
  if (!/[_ ](?:on|at|by)$|[a-z](?:On|At|By)$/.test(written) || says(name, ...TEMPORAL)) return name;
  const terms = name.terms.filter((term) => term.concept !== "doer");
  return { ...name, terms: [...terms, ...termsOf(concept).map((term) => ({ ...term, aside: true }))] };
}

/** "Net of tax" and "not the list price" name what a column is not. */
const withoutExclusions = (description: string) =>
  description.replace(
    /\b(?:not|never|without|excluding|including|incl|excl|before|after|less|minus|(?<=net )of)\b[^,;.()]*/gi,
    " ",
  );

/** `column 3` in one file has nothing to do with `column 3` in another. */
export const isMadeUp = (name: string): boolean => /^(?:column|col|field|unnamed|f)[\s_:]*\d+$/i.test(name);

export function isNaming({ holds, kind, variety, meanLength, examples, filled }: Contents): boolean {
  const worded = examples.filter((value) => /\p{L}{2}/u.test(value) && !/^\S*\d\S*$/.test(value)).length;
  const plain = holds === "text" && (kind === null || kind === "country");
  return plain && filled >= 5 && variety > 0.8 && meanLength < 50 && worded > examples.length * 0.7;
}

/** Beside a first name, a bare `Nom` or `Name` is the last name; beside a last name, `Nombre` is the first. */
function withNameParts(sources: Source[]): Source[] {
  const named = (...concepts: string[]) =>
    sources.find(
      ({ terms }) => terms.length === concepts.length && terms.every(({ concept }) => concepts.includes(concept)),
    );
  const [bare, first, last] = [named("name"), named("first", "name"), named("last", "name")];
  const part = first && last ? undefined : (first ?? last);
  if (!bare || !part) return sources;
  const within = bare.cells.filter((cell, n) => part.cells[n] && cell.includes(part.cells[n] ?? "")).length;
  if (within * 2 > bare.cells.length) return sources;
  const meaning = first ? "last name" : "first name";
  return sources.with(bare.place, { ...bare, key: keyOf(meaning), terms: termsOf(meaning) });
}

function asValuesShow(header: string, { holds }: Contents): string {
  const meanings = TWO_MEANINGS.get(keyOf(header));
  return meanings ? meanings[holds === "dates" ? 0 : 1] : header;
}

function impliedBy({ holds, kind }: Contents): string[] {
  if (holds === "dates") return [...TEMPORAL, "doer"];
  return holds === "times" ? ["time"] : kind ? [kind] : [];
}

/** `Tax` is the tax amount if it holds sums of money and not a few rates, and `Seats` is a count. */
function measureOf({ name, numbers }: ColumnProfile, { holds, monetary, variety, whole }: Contents): string[] {
  if (holds !== "numbers") return [];
  if (numbers.percents.count > 0) return ["percent"];
  if (monetary && (numbers.currencies.size > 0 || (variety > 0.5 && numbers.max > 100))) return ["amount"];
  return whole && numbers.min >= 0 && /[^su]s$/i.test(name) ? ["count"] : [];
}

/** A first word that most of a table's names share is the table's, not the column's: `cust_name`, `cust_city`. */
function withoutSharedWords<Each extends Column>(columns: Each[]): Each[] {
  const firsts = columns.map(({ terms }) => (terms.length > 1 ? terms[0]?.concept : undefined));
  const shared = [...new Set(firsts)].find(
    (first) => first && firsts.filter((other) => other === first).length >= Math.max(3, columns.length * 0.6),
  );
  return shared ? columns.map((column) => ({ ...column, implied: new Set([...column.implied, shared]) })) : columns;
}
