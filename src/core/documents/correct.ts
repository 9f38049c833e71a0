import type {
  Corrections,
  DocumentText,
  DocumentType,
  Field,
  FieldValue,
  Habits,
  Problem,
  Reading,
  Span,
} from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { list, quote } from "../../spec/words.js";
import { isPlainNumber } from "../values/decimal.js";
import { readsTwoWays, scanNumber } from "../values/number.js";
import { isTemporal } from "../values/type-families.js";
import { brokenRules } from "./arithmetic.js";
import { numberReadings } from "./convert.js";
import { currenciesMeant, dateReadings, type Evidence, gatherEvidence, only, type Surroundings } from "./evidence.js";
import { canMean, likeliestPrints, printsOf } from "./find-value.js";
import { cover, lineAt, linesOf, overlap, textAt } from "./lines.js";
import { kindOf } from "./prints.js";
import { fitColumns, own, piecesOf, placesOf, readPrint, sameValue, type Values, valueIn } from "./values.js";

type Typed = Record<string, string | null>;

/**
 * The reading as a reviewer has left it. Its problems are only those that keep it from being loaded: sums and rules
 * that do not hold are `overruled`.
 */
export function applyCorrections(
  text: DocumentText,
  type: DocumentType,
  reading: Reading,
  corrections: Corrections,
  surroundings: Surroundings,
): Reading {
  const itemFields = type.items?.fields ?? [];
  checkNames(type, type.fields, corrections.fields ?? {}, "field");
  for (const item of corrections.items ?? []) checkNames(type, itemFields, item, "item field");
  const evidence = gatherEvidence(text, { ...surroundings, habits: { ...surroundings.habits, ...reading.habits } });

  const typed = new Set<FieldValue>();
  const vouched = new Set(reading.vouched);
  const taken: Span[] = [];
  function correct(fields: Field[], before: Values, given: Typed, item?: number): Values {
    const values: Values = {};
    const changed: [Field, string][] = [];
    for (const field of fields) {
      const [old, entry] = [own(before, field.name), own(given, field.name)];
      if (entry === undefined) {
        if (old) values[field.name] = { ...old };
        continue;
      }
      const words = entry?.trim() ?? "";
      const value = old?.value === words ? words : plainValue(words, field, text, evidence);
      if (!sameValue(field, old?.value ?? null, value)) vouched.add(item === undefined ? field.name : null);
      if (words === "") continue;
      const stays = old && value !== null && (old.span ? canMean(old.printed, value, field, evidence) : false);
      const now = stays || (old?.span && old.value === value && value !== null) ? { ...old, value } : null;
      values[field.name] = now ?? { value, printed: words, passage: null, span: null };
      if (value !== null) typed.add(values[field.name] as FieldValue);
      if (!now && value !== null) changed.push([field, value]);
    }
    for (const [field, value] of changed) {
      const beside = Object.values(values).flatMap(piecesOf);
      const found = findValue(text, value, field, evidence, item === undefined ? null : taken, beside);
      if (found) Object.assign(values[field.name] as FieldValue, found);
    }
    if (item !== undefined) taken.push(...Object.values(values).flatMap(piecesOf));
    return values;
  }

  const fields = correct(type.fields, reading.fields, corrections.fields ?? {});
  const unused = [...reading.items];
  const empty = Object.fromEntries(itemFields.map(({ name }) => [name, null]));
  const given = corrections.items?.filter((item) => Object.values(item).some((entry) => entry?.trim()));
  const items = given
    ? given.map((item, n) => correct(itemFields, takeAlike(unused, item, itemFields), { ...empty, ...item }, n))
    : reading.items.map((item, n) => correct(itemFields, item, {}, n));
  if (items.length !== reading.items.length) vouched.add(null);
  for (const { kind, field, item } of reading.problems)
    if (kind === "disputed") vouched.add(item === undefined ? field : null);

  const corrected: Reading = { fields, items, problems: [] };
  const said = habitsShown(type, corrected, evidence, (value) => typed.has(value));
  corrected.problems = readTheRest(type, corrected, typed, said, evidence);
  corrected.problems = corrected.problems.concat(fitColumns(type, corrected, evidence));
  const habits = { ...evidence.habits, ...evidence.proven, ...habitsShown(type, corrected, evidence, () => true) };
  return { ...corrected, overruled: brokenRules(type, corrected), habits, vouched: [...vouched] };
}

function checkNames(type: DocumentType, fields: Field[], given: Typed, noun: string): void {
  const names = fields.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new SluiceError("usage", `the document type ${quote(type.name)} has no ${noun} ${quote(unknown)}`, {
    remedy: names.length > 0 ? `Its ${noun}s are ${list(names, "and", 30)}.` : "It has no items.",
  });
}

/** A plain number is taken as one, unless the document prints it so with a point for thousands. */
function plainValue(words: string, field: Field, text: DocumentText, evidence: Evidence): string | null {
  const isPrinted = text.pages.some((page) => page.includes(words));
  const isPrint = readsTwoWays(words) && evidence.proven.decimal === "," && isPrinted;
  // In a print, letters after the digits are a unit. From a keyboard they are a slip, as in 9O for 90.
  if (kindOf(field) === "number" && /\d\p{L}+$/u.test(words) && !scanNumber(words) && !isPrinted)
    throw new SluiceError("usage", `${quote(words)} is not a number`, {
      place: field.name,
      remedy: "Write it as 1234.50.",
    });
  if (kindOf(field) === "number" && isPlainNumber(words) && !isPrint) return words;
  return readPrint(words, { field }, evidence).value;
}

/** The earlier item that has most in common with a reviewer's, who may have added, removed or moved some. */
function takeAlike(unused: Values[], item: Typed, fields: Field[]): Values {
  const likeness = (old: Values) =>
    fields.filter((field) => {
      const entry = own(item, field.name);
      const isSame =
        entry && (sameValue(field, valueIn(old, field.name), entry) || own(old, field.name)?.printed === entry);
      // Many items have the same quantity, so that alone says nothing.
      return isSame && (field.required || field.type === "text");
    }).length;
  const scores = unused.map(likeness);
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const texts = fields.filter(({ type }) => type === "text");
  const old = best > 0 ? unused[scores.indexOf(best)] : undefined;
  const isOther = texts.length > 0 && best === 1 && texts.every(({ name }) => own(item, name) !== valueIn(old, name));
  return old && !isOther ? (unused.splice(unused.indexOf(old), 1)[0] as Values) : {};
}

/** `ofOtherItems` is null for a field of the document itself. An item's value must be beside the item's others. */
function findValue(
  text: DocumentText,
  value: string,
  field: Field,
  evidence: Evidence,
  ofOtherItems: Span[] | null,
  beside: Span[],
): Omit<FieldValue, "value"> | null {
  const row = ofOtherItems && beside[0] ? lineAt(text, beside[0]).index : null;
  const near = row === null ? undefined : linesOf(text).slice(Math.max(0, row - 1), row + 3);
  const distance = ([span]: Span[]) => (row === null ? 0 : Math.abs(lineAt(text, span as Span).index - row));
  const free = printsOf(text, value, field, evidence, near)
    .filter((pieces) => distance(pieces) <= 2 && !ofOtherItems?.some((span) => overlap(span, pieces[0] as Span)))
    .sort((a, b) => distance(a) - distance(b));
  const nearest = free.filter((pieces) => distance(pieces) === distance(free[0] as Span[]));
  const [pieces, ...others] = likeliestPrints(
    text,
    nearest,
    ofOtherItems ? { ...field, name: "", labels: [] } : field,
    beside,
  );
  const [span, ...wrapped] = pieces ?? [];
  if (!pieces || !span) return null;
  const lines = pieces.map((piece) => lineAt(text, piece));
  return {
    printed: pieces.map((piece) => textAt(text, piece)).join("\n"),
    passage: cover(text, [lines[0]?.cells[0] ?? span, lineAt(text, { ...span, start: cover(text, pieces).end - 1 })]),
    span,
    ...(wrapped.length > 0 && { wrapped }),
    ...(!ofOtherItems && others.length > 0 && { alsoAt: others.map(([first]) => first as Span) }),
  };
}

/** The order, mark and currency under which these values follow from their prints, where only one will do. */
function habitsShown(type: DocumentType, reading: Reading, evidence: Evidence, counts: (value: FieldValue) => boolean) {
  const shown = { dates: [] as Habits["dates"][], decimal: [] as Habits["decimal"][], currency: [] as string[] };
  for (const { field, found } of placesOf(type, reading)) {
    if (!found?.span || found.value === null || !counts(found)) continue;
    const { printed, value } = found;
    if (isTemporal(field.type)) {
      const fitting = [...dateReadings(printed, evidence)].filter(
        ([, each]) => each.slice(0, 10) === value.slice(0, 10),
      );
      shown.dates.push(only(fitting.map(([order]) => order)));
    } else if (kindOf(field) === "number" && readsTwoWays(printed)) {
      shown.decimal.push([...numberReadings(printed)].find(([, each]) => sameValue(field, each, value))?.[0]);
    } else if (kindOf(field) === "currency" && currenciesMeant(printed).length > 1) shown.currency.push(value);
  }
  const [dates, decimal, currency] = [
    only(shown.dates.filter(Boolean)),
    only(shown.decimal.filter(Boolean)),
    only(shown.currency),
  ];
  return { ...(dates && { dates }), ...(decimal && { decimal }), ...(currency && { currency }) };
}

/** Reads again what the reviewer did not type: one date of theirs settles the order of the others. */
function readTheRest(type: DocumentType, reading: Reading, typed: Set<FieldValue>, said: Habits, evidence: Evidence) {
  const settled = {
    ...evidence,
    proven: { ...evidence.proven, ...said },
    mixesDates: evidence.mixesDates && !said.dates,
  };
  return placesOf(type, reading).flatMap((place): Problem[] => {
    const { field, found } = place;
    if (!found || typed.has(found)) return [];
    const isAffected = isTemporal(field.type) ? said.dates : kindOf(field) === "number" && said.decimal;
    if (found.value !== null && !(isAffected && found.span)) return [];
    const { value, problem } = readPrint(found.printed, place, settled);
    found.value = value;
    return problem ? [problem] : [];
  });
}
