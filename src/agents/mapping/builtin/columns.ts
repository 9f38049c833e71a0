import { nameWords } from "../../../core/name-words.js";
import type { ColumnProfile } from "../../../core/profile/column-profile.js";
import { profileValues } from "../../../core/profile/profile-table.js";
import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import type { TargetColumn } from "../../../spec/target.js";
import type { Situation } from "../situation.js";
import type { Name } from "./names/compare-names.js";
import { type Term, termsOf } from "./names/terms.js";
import { type Contents, contentsOf } from "./values/contents.js";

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
}

export interface Slot extends Column {
  column: TargetColumn;
  /** What its description says. */
  described: Term[];
  /** The names of the columns that other layouts take it from. */
  aliases: Name[];
}

export interface Columns {
  sources: Source[];
  /** The target's columns that may be written. */
  slots: Slot[];
}

export const keyOf = (name: string): string => nameWords(name).join("");

export const says = ({ terms }: Pick<Name, "terms">, ...concepts: string[]): boolean =>
  terms.some(({ concept }) => concepts.includes(concept));

export const haveSameCells = (a: Source, b: Source): boolean => a.cells.every((cell, n) => cell === b.cells[n]);

export function describeColumns({ file, hasHeader, target, others, previous }: Situation): Columns {
  const writable = target.columns.filter(({ readOnly }) => !readOnly);
  const headers = file.columns.map(({ name }) => (hasHeader ? name : ""));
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
      ...nameOf(headers[place] ?? "", impliedBy(contents)),
      name: profile.name,
      place,
      contents,
      profile,
      cells,
    };
  });

  const known = [...others, ...(previous ? [previous] : [])].flatMap(({ mapping }) => mapping.columns);
  const slots = writable.map((column, place): Slot => {
    const { name, type } = column;
    const contents = contentsOf(profileValues(name, column.samples ?? []));
    const byType = isTemporal(type) ? ["date", "time", "timestamp"] : isNumeric(type) ? ["amount", "count"] : [];
    const earlier = known.flatMap((each) => (each.target === name && each.from.length === 1 ? each.from : []));
    return {
      ...nameOf(name, [...table, ...byType, ...impliedBy(contents)]),
      name,
      place,
      contents,
      column,
      described: termsOf(column.description ?? "", familiar),
      aliases: [...new Set(earlier)].filter((alias) => !isMadeUp(alias)).map((alias) => nameOf(alias, [])),
    };
  });
  return { sources: withoutSharedWords(sources), slots: withoutSharedWords(slots) };
}

/** `column 3` in one file has nothing to do with `column 3` in another. */
export const isMadeUp = (name: string): boolean => /^(?:column|col|field|unnamed|f|c)[\s_:]*\d+$/i.test(name);

function impliedBy({ holds, kind }: Contents): string[] {
  if (holds === "dates") return ["date", "time", "timestamp"];
  return holds === "times" ? ["time"] : kind ? [kind] : [];
}

/** A first word that most of a table's names share is the table's, not the column's: `cust_name`, `cust_city`. */
function withoutSharedWords<Each extends Column>(columns: Each[]): Each[] {
  const firsts = columns.map(({ terms }) => (terms.length > 1 ? terms[0]?.concept : undefined));
  const shared = [...new Set(firsts)].find(
    (first) => first && firsts.filter((other) => other === first).length >= Math.max(3, columns.length * 0.6),
  );
  return shared ? columns.map((column) => ({ ...column, implied: new Set([...column.implied, shared]) })) : columns;
}
