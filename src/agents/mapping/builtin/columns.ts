import { nameWords } from "../../../core/name-words.js";
import type { ColumnProfile } from "../../../core/profile/column-profile.js";
import { profileValues } from "../../../core/profile/profile-table.js";
import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import type { TargetColumn } from "../../../spec/target.js";
import type { Situation } from "../situation.js";
import type { Name } from "./names/compare-names.js";
import { type Term, termsOf } from "./names/terms.js";
import { type Contents, contentsOf } from "./values/contents.js";
import { ALSO_CALLED } from "./vocabulary/relations.js";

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
}

export interface Slot extends Column {
  column: TargetColumn;
  /** What its description says. */
  described: Term[];
  /** The names of the columns that other layouts take it from. */
  aliases: Name[];
  /** What such a column is often called elsewhere. */
  alsoCalled: Name[];
}

export interface Columns {
  sources: Source[];
  /** The target's columns that may be written. */
  slots: Slot[];
}

export const keyOf = (name: string): string => nameWords(name).join("");

export const says = ({ terms }: Pick<Name, "terms">, ...concepts: string[]): boolean =>
  terms.some(({ concept }) => concepts.includes(concept));

export const saysAny = ({ terms }: Name, concepts: ReadonlySet<string>): boolean =>
  terms.some(({ concept }) => concepts.has(concept));

/** Whether the name has some of these concepts and no others, apart from those that go without saying. */
export const saysOnly = (name: Name, ...concepts: string[]): boolean =>
  says(name, ...concepts) && name.terms.every(({ concept }) => concepts.includes(concept) || name.implied.has(concept));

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
    return {
      ...nameOf(headers[place] ?? "", [...impliedBy(contents), ...measureOf(profile, contents)]),
      key: hasHeader ? keyOf(profile.name) : "",
      name: profile.name,
      place,
      contents,
      profile,
      cells,
      namesRows: false,
    };
  });

  const naming = sources.find(({ contents }) => isNaming(contents));
  if (naming) naming.namesRows = true;

  const known = [...others, ...(previous ? [previous] : [])].flatMap(({ mapping }) => mapping.columns);
  const slots = writable.map((column, place): Slot => {
    const { name, type } = column;
    const contents = contentsOf(profileValues(name, column.samples ?? []));
    const byType = isTemporal(type) ? ["date", "time", "timestamp"] : isNumeric(type) ? ["amount", "count"] : [];
    const earlier = known.flatMap((each) => (each.target === name && each.from.length === 1 ? each.from : []));
    const own = nameOf(name, [...table, ...byType, ...impliedBy(contents)]);
    // `booked_on` is the booking date.
    if (isTemporal(type) && /[_ ](?:on|at)$|[a-z](?:On|At)$/.test(name) && !says(own, ...byType))
      own.terms.push(...termsOf(type === "date" ? "date" : "timestamp").map((term) => ({ ...term, aside: true })));
    const alsoCalled = Object.entries(ALSO_CALLED).flatMap(([concept, names]) => (saysOnly(own, concept) ? names : []));
    return {
      ...own,
      alsoCalled: alsoCalled.map((other) => nameOf(other, table)),
      name,
      place,
      contents,
      column,
      described: termsOf(withoutExclusions(column.description ?? ""), familiar),
      aliases: [...new Set(earlier)].filter((alias) => !isMadeUp(alias)).map((alias) => nameOf(alias, [])),
    };
  });
  return { sources: withoutSharedWords(withNameParts(sources)), slots: withoutSharedWords(slots) };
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

function impliedBy({ holds, kind }: Contents): string[] {
  if (holds === "dates") return ["date", "time", "timestamp"];
  return holds === "times" ? ["time"] : kind ? [kind] : [];
}

/** `Tax` is the tax amount if it holds sums of money and not a few rates, and `Seats` is a count. */
function measureOf({ name, numbers }: ColumnProfile, { holds, monetary, variety, whole }: Contents): string[] {
  if (holds !== "numbers" || numbers.percents.count > 0) return [];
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
