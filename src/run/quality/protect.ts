import { createHmac } from "node:crypto";
import { compileMapping } from "../../core/compile-mapping.js";
import type { Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import { wrongSetting } from "../../spec/errors.js";
import type { Mapping } from "../../spec/mapping.js";
import { type Protection, protectionsOf, type QualitySettings } from "../../spec/rule.js";
import type { TargetColumn } from "../../spec/target.js";
import { type Context, now } from "../context.js";

export const HIDDEN = "(protected)";
const HASH_LENGTH = 64;
const MARK_LENGTH = 8;
const SHORTEST_KEY = 16;
const SHOWN_DIGITS = 4;
const FEWEST_DIGITS_TO_SHOW = 9;

const stars = (text: string) => text.replace(/[\p{L}\p{N}\p{M}]/gu, "*");

/** Stars for letters and digits. An email address keeps its domain, and a long number its last four digits. */
function mask(text: string): string {
  const domain = /^[^@\s]+(@[^@\s]+\.[^@\s]+)$/.exec(text)?.[1];
  const isLongNumber = text.replace(/\D/g, "").length >= FEWEST_DIGITS_TO_SHOW && /\d{4}$/.test(text);
  const hidden = text.length - (domain?.length ?? (isLongNumber ? SHOWN_DIGITS : 0));
  return stars(text.slice(0, hidden)) + text.slice(hidden);
}

const refuse = (column: string, problem: string, remedy: string) =>
  wrongSetting(`target.columns.${column}.protect`, problem, remedy);

export function protector({ env }: Context, column: string, protection: Protection): (text: string) => string {
  if (protection === "mask") return mask;
  const key = env.SLUICE_HASH_KEY;
  if (key && key.length >= SHORTEST_KEY) return (text) => createHmac("sha256", key).update(text).digest("hex");
  throw refuse(
    column,
    key
      ? `SLUICE_HASH_KEY has fewer than ${SHORTEST_KEY} characters`
      : "hashing needs a key, and SLUICE_HASH_KEY is not set",
    "Set it to a long secret, such as from `openssl rand -hex 32`, and keep it: another key gives other hashes.",
  );
}

/** The mark of today's key, if a column is hashed. Throws unless it is each of `earlier`: no hash would match its row. */
export function checkKey(context: Context, settings: QualitySettings, earlier: string[]): string | undefined {
  const [column] = [...protectionsOf(settings)].find(([, protection]) => protection === "hash") ?? [];
  if (column === undefined) return undefined;
  const mark = protector(context, column, "hash")("").slice(0, MARK_LENGTH);
  if (earlier.every((each) => each === mark)) return mark;
  throw refuse(
    column,
    "SLUICE_HASH_KEY is not the key that the table's rows were hashed under",
    "Set that key. To change it, empty the table and load its files again.",
  );
}

/** `stored` is the column as the catalog has it, without the pipeline's rules, which are about the clear value. */
export function checkRoom(column: TargetColumn, stored: TargetColumn | undefined, protection: Protection): void {
  const { maxLength = Infinity, minLength = 0, values, pattern, opaque } = stored ?? {};
  const isTooSmall = protection === "hash" && (maxLength < HASH_LENGTH || minLength > HASH_LENGTH);
  if (column.type === "text" && !values && !pattern && !opaque && !isTooSmall) return;
  const type = column.type === "text" ? column.databaseType : column.type;
  const needed = protection === "hash" ? `a hash of ${HASH_LENGTH} characters` : "a mask";
  throw refuse(
    column.name,
    `${values || pattern ? "the values that the table allows here leave no room for" : `a column of type ${type} cannot hold`} ${needed}`,
    "Make it a plain text column, or leave protect out.",
  );
}

/** Replaces the protected columns' values, those of held rows too, and takes them out of the reasons. */
export function compileProtection(context: Context, settings: QualitySettings, columns: TargetColumn[]) {
  const protections = protectionsOf(settings);
  const converters = columns.map(({ name }) => {
    const protection = protections.get(name);
    return protection && protector(context, name, protection);
  });
  return ({ values, objections }: Verdicts): void => {
    if (protections.size === 0) return;
    for (const [n, convert] of converters.entries()) {
      if (convert) values[n] = (values[n] ?? []).map((value) => (typeof value === "string" ? convert(value) : value));
    }
    for (const found of objections.values()) {
      for (const objection of found) {
        const { kind, problem, value } = objection.misfit;
        // A question about an unknown value would keep that value for good.
        if (value !== null && protections.has(objection.column?.name ?? ""))
          objection.misfit = new Misfit(kind === "unknown" ? "rule" : kind, problem, HIDDEN);
      }
    }
  };
}

/** The source columns that these target columns are made from. */
export function sourcesOf(mapping: Mapping, sources: string[], isWanted: (target: string) => boolean): Set<string> {
  const columns = mapping.columns.filter(({ target }) => isWanted(target));
  const { used } = compileMapping({ version: 1, columns }, sources, { now: now() });
  return new Set(sources.filter((_, n) => used.has(n)));
}

/** A row's cells, without those that a protected column is made from. */
export function hideProtected(
  settings: QualitySettings,
  mapping: Mapping,
  sources: string[],
  cells: string[],
): string[] {
  const protections = protectionsOf(settings);
  if (protections.size === 0) return cells;
  const hidden = sourcesOf(mapping, sources, (target) => protections.has(target));
  return cells.map((cell, n) => (hidden.has(sources[n] ?? "") ? HIDDEN : cell));
}
