import { isMeasure } from "./cell-kind.js";
import type { Layout } from "./layout.js";
import { TOTAL_WORDS } from "./wording.js";

const HASH_SIZE = 1 << 15;
const [HASH, SLASH, SPACE] = [35, 47, 32];

/** Three characters from `at`, whatever their case. */
function hash(text: string, at: number): number {
  return ((text.charCodeAt(at) & 31) << 10) | ((text.charCodeAt(at + 1) & 31) << 5) | (text.charCodeAt(at + 2) & 31);
}

function hasEarlyDigit(cell: string): boolean {
  for (let at = 0; at < cell.length && at < 12; at++) {
    const code = cell.charCodeAt(at);
    if (code >= 48 && code <= 57) return true;
  }
  return false;
}

/**
 * Makes the test that every row passes through, so it only compares lengths and character codes. It may turn an
 * ordinary row away, which is then looked at closely, but never lets a total, note, comment or header by.
 */
export function ordinaryRowTest({
  columns,
  profile,
  headerSignatures,
  isSoundLength,
}: Layout): (cells: string[]) => boolean {
  const width = columns.length;
  const required = [...columns.keys()].filter((column) => profile.required[column]);
  const lead = required[0] ?? 0;
  const measure = required.find((column) => isMeasure(profile.kinds[column]));
  const mayLack = Math.floor((required.length - 1) / 2);
  const starts = new Uint8Array(HASH_SIZE);
  const ends = new Uint8Array(HASH_SIZE);
  for (const word of TOTAL_WORDS) {
    starts[hash(word, 0)] = 1;
    starts[hash(`${word} `, 0)] = 1;
    ends[hash(word, word.length - 3)] = 1;
  }
  for (const start of ["grand", "```"]) starts[hash(start, 0)] = 1;
  // In a table of text alone, a row that starts with any of the header's names may be a header.
  const names = [...headerSignatures].flatMap((signature) => signature.split("\n"));
  if (measure === undefined) for (const name of names) starts[hash(name, 0)] = 1;
  const firstNames = new Set([...headerSignatures].map((signature) => signature.split("\n")[lead]?.length));
  const hasDigitInName = measure !== undefined && /\d/.test(columns[measure] ?? "");

  return (cells) => {
    if (cells.length !== width && !isSoundLength(cells)) return false;
    const first = cells[lead] ?? "";
    const code = first.charCodeAt(0);
    if (first === "" || code === 0xfeff || code === SLASH) return false;
    if (code === HASH && !hasEarlyDigit(first.slice(1, 2))) return false;
    if (measure !== undefined && !hasEarlyDigit(cells[measure] ?? "")) return false;
    if (hasDigitInName && firstNames.has(first.length) && cells[measure] === columns[measure]) return false;
    if (code < 48 || code > 57) {
      let at = 0;
      while (first.charCodeAt(at) <= SPACE) at++;
      if (at === first.length || first.charCodeAt(at) === 0xa0 || (width === 1 && code === 40)) return false;
      if (starts[hash(first, at)] === 1 || ends[hash(first, first.length - 3)] === 1) return false;
      if (code === 42 || (code === 45 && first.charCodeAt(1) === 45) || code === 61) return false;
    }
    let lacking = 0;
    for (const column of required) if (!cells[column]) lacking++;
    return lacking <= mayLack;
  };
}
