import { FEW } from "../../../core/settle/reading.js";
import { type ColumnMapping, type Match, plainColumn, type Step } from "../../../spec/mapping.js";
import { quote } from "../../../spec/words.js";
import type { KnownLayout } from "../situation.js";
import { assign, MOST_CANDIDATES } from "./assign.js";
import { keyOf, type Slot, type Source, says } from "./columns.js";
import { isSignedBy } from "./compounds/sign-marks.js";
import { factorOf, powerNamed } from "./magnitude.js";
import { compareNames, type Name } from "./names/compare-names.js";
import { markedConcepts } from "./names/lexicon.js";
import { termsOf } from "./names/terms.js";
import { matchOf } from "./plain-matches.js";
import type { Scores } from "./score-pairs.js";
import { CELL, sourcesRead, unquoted } from "./sources-read.js";
import type { Pair } from "./weigh-pair.js";

const has = ({ steps }: ColumnMapping, ...ops: Step["op"][]) => steps.some(({ op }) => ops.includes(op));
const isReshaped = (column: ColumnMapping) =>
  has(column, "split", "join", "extract", "replace", "lookup", "compute", "scale");

/** Whether a source's values are what this mapping expects. */
function suits(column: ColumnMapping, { source, fit, resemblance, rescaling }: Pair): boolean {
  const { numbers, filled } = source.profile;
  if (!isReshaped(column)) return fit >= 1 - 2 * FEW && (resemblance > -0.4 || rescaling !== null);
  const readsNumbers =
    column.from.includes(source.name) && has(column, "number") && !has(column, "split", "extract", "replace", "lookup");
  return !readsNumbers || numbers.count >= filled * (1 - 2 * FEW);
}

/** Without a header, a name is only a place, and the values must show that each place still holds the same. */
export function stillFits({ columns, mapping }: KnownLayout, scores: Scores): boolean {
  if (columns.length !== scores.sources.length) return false;
  return mapping.columns.every((column) => {
    const slot = scores.slots.find(({ name }) => name === column.target);
    const pairs = slot ? scores.ranked(slot) : [];
    const own = pairs.filter(({ source }) => column.from.includes(source.name));
    const outdone = ({ odds, source }: Pair) =>
      !isReshaped(column) && source.profile.filled > 0 && (pairs[0]?.odds ?? 0) > Math.max(odds + 2.5, 1);
    return own.every((pair) => suits(column, pair) && !outdone(pair));
  });
}

interface Rename {
  source: Source;
  odds: number;
  sure: boolean;
  reason: string;
}

/** The last mapping's columns, as they are or with renamed sources. One whose source is gone for good is left out. */
export function carryOver(previous: KnownLayout, scores: Scores, fresh: Source[], evolves: boolean): Match[] {
  const present = new Set(scores.sources.map(({ name }) => name));
  const columns = previous.mapping.columns.flatMap((column) => {
    const slot = scores.slots.find(({ name }) => name === column.target);
    return slot ? { column, slot } : [];
  });
  const [placesBefore, placesNow] = [
    placesOf(previous.columns, present),
    placesOf([...present], new Set(previous.columns)),
  ];
  // A newcomer that has a free column of its own name has not taken another's place.
  const free = scores.slots.filter((slot) => !columns.some((each) => each.slot === slot));
  const strangers = fresh.filter(({ key }) => !key || !free.some((slot) => slot.key === key));
  const edges = columns.flatMap(({ column, slot }) =>
    sourcesRead(column)
      .filter((old) => !present.has(old))
      .flatMap((old) => {
        const was = { name: old, key: keyOf(old), terms: termsOf(old), implied: slot.implied };
        const found = strangers.flatMap((source) => {
          if (isNullObject(old, source, slot)) return [];
          const samePlace = placesBefore.get(old) === placesNow.get(source.name);
          const rename = weighRename(was, column, scores.pair(source, slot), samePlace, evolves);
          return rename ? { left: old, right: source, gain: rename.odds, rename } : [];
        });
        return found.sort((a, b) => b.gain - a.gain).slice(0, MOST_CANDIDATES);
      }),
  );
  const renames = new Map<string, Rename>();
  for (const edge of assign(edges)) {
    const contested = edges.some(
      (other) => (other.left === edge.left) !== (other.right === edge.right) && other.gain > edge.gain - 1,
    );
    renames.set(edge.left, { ...edge.rename, sure: edge.rename.sure && !contested });
  }

  return columns.flatMap(({ column, slot }): Match | [] => {
    const gone = sourcesRead(column).filter((name) => !present.has(name));
    // A source whose signs or values have moved to a new column is matched anew.
    const own = renames.get(column.from[0] ?? "")?.source ?? scores.sources.find(({ name }) => name === column.from[0]);
    if (!evolves && own && !isReshaped(column) && (isSignedBy(strangers, own, slot) || isShared(own, strangers)))
      return [];
    if (gone.length === 0)
      return { ...plainColumn(column), confidence: 1, accepted: true, reason: "as in the last mapping" };
    const found = gone.flatMap((old) => renames.get(old) ?? []);
    return (found.length === gone.length && renamed(column, slot, renames, found, scores)) || [];
  });
}

/** Some records have `amount`, and the others now have `Amount`. */
const isShared = ({ key, cells }: Source, strangers: Source[]): boolean =>
  strangers.some((other) => key !== "" && other.key === key && other.cells.some((cell, n) => cell && !cells[n]));

/** A nested object that is null throughout a file shows as the column `a`, and otherwise as `a.b`. That is no rename. */
export function isNullObject(old: string, { name, profile }: Source, { column }: Slot): boolean {
  return old.startsWith(`${name}.`) ? profile.filled === 0 : name.startsWith(`${old}.`) && column.untyped === true;
}

/** For each column that only one layout has: the shared columns on either side of it, and how far away they are. */
function placesOf(names: string[], others: Set<string>): Map<string, string> {
  const shared = names.flatMap((name, n) => (others.has(name) ? n : []));
  return new Map(
    names.map((name, at) => {
      const [before, after] = [shared.findLast((n) => n < at) ?? -1, shared.find((n) => n > at) ?? names.length];
      return [name, JSON.stringify([names[before], names[after], at - before, after - at])];
    }),
  );
}

function weighRename(
  old: Name & { name: string },
  column: ColumnMapping,
  pair: Pair,
  samePlace: boolean,
  evolves: boolean,
): Rename | null {
  const { source, overlap } = pair;
  const toOld = compareNames(source, old, () => 1);
  const single = sourcesRead(column).length === 1;
  const name = Math.max(toOld.score, single ? pair.names.score : 0);
  if (name < 0.95 && (toOld.opposed || (single && pair.names.opposed))) return null;
  // `Amount` has not become `Debit Amount`, nor `Name` `First Name`: it was split, and is matched anew.
  const narrowed = source.terms.some(
    ({ concept }) => markedConcepts.has(concept) && !says(old, concept) && !says(pair.slot, concept),
  );
  if (toOld.otherUnits || (narrowed && old.terms.some(({ known }) => known))) return null;

  const fits = suits({ ...column, from: column.from.map((each) => (each === old.name ? source.name : each)) }, pair);
  const resemblance = isReshaped(column) ? 0 : pair.resemblance;
  // Where columns come and go freely, a newcomer in a leaver's place is as likely something else.
  const byPlace = samePlace && fits ? (evolves ? 2 : 4) : 0;
  const odds = -3.5 + 7 * name + 4 * overlap + 1.5 * resemblance + byPlace - (fits ? 0 : 2.5);
  if (odds <= (evolves ? 1.5 : 0)) return null;
  const sure =
    name >= 0.97 ||
    (fits &&
      (name >= 0.85 ||
        (samePlace && (overlap >= 0.7 || (name >= 0.8 && !evolves) || (name >= 0.55 && overlap >= 0.4)))));
  const evidence = name >= 0.6 ? "a similar name" : overlap >= 0.4 ? "the same values" : "values of the same type";
  return {
    source,
    odds,
    sure,
    reason: `it was ${quote(old.name)}: ${evidence}${samePlace ? ", in the same place" : ""}`,
  };
}

function renamed(
  column: ColumnMapping,
  slot: Slot,
  renames: Map<string, Rename>,
  found: Rename[],
  scores: Scores,
): Match | null {
  const now = (name: string) => renames.get(name)?.source.name ?? name;
  let steps = column.steps.map((step) =>
    step.op === "compute"
      ? {
          ...step,
          expression: step.expression.replace(
            CELL,
            (_, literal: string) => `cell(${JSON.stringify(now(unquoted(literal)))})`,
          ),
        }
      : step,
  );
  let sure = found.every((rename) => rename.sure);
  const reasons = found.map(({ reason }) => reason);

  const old = column.from.find((name) => renames.has(name));
  const source = old === undefined ? undefined : renames.get(old)?.source;
  const [was, is] = [powerNamed(old ?? ""), powerNamed(source?.name ?? "")];
  if (source && was !== is) {
    // Without a step of its own, the old unit may be anywhere in an expression, so such a column is matched anew.
    if (has(column, "compute") && !has(column, "scale")) return null;
    const rescaling = scores.pair(source, slot).rescaling;
    const power = rescaling?.power ?? 0;
    steps = steps.filter(({ op }) => op !== "scale");
    if (power !== 0)
      steps.splice(steps.length - Number(steps.at(-1)?.op === "default"), 0, { op: "scale", by: factorOf(power) });
    // Whole numbers under a name that has lost its unit may still be in that unit.
    sure &&= column.from.length === 1 && !has(column, "compute") && (rescaling?.sure ?? !source.contents.whole);
    reasons.push(rescaling?.reason ?? "no longer scaled, as the name has no unit");
  }
  const match = matchOf(slot, [], steps, Math.min(...found.map(({ odds }) => odds)), sure, reasons.join("; "));
  return { ...plainColumn(column), ...match, from: column.from.map(now) };
}
