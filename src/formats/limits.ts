import { SluiceError } from "../spec/errors.js";

const MIB = 1024 * 1024;

/** Far above real use. They keep a damaged or hostile file from taking all memory or disk. See docs/formats.md. */
export const LIMITS = {
  nesting: 100,
  /** Old pages leave tags unclosed, so HTML gets far more than `nesting`. */
  openTags: 20_000,
  /** A sheet ends at 16,384 columns and a Postgres table at 1,600. */
  columns: 20_000,
  cellCharacters: 8_000_000,
  recordCharacters: 32_000_000,
  archiveDepth: 3,
  /** An archive may always unpack to this size, and past it to `unpackRatio` times its own. */
  unpackedBytes: 512 * MIB,
  unpackRatio: 200,
  /** What has to be in memory at once: the strings of an XLSX file, a Parquet row group. */
  inMemoryBytes: 1024 * MIB,
  xlsBytes: 256 * MIB,
} as const;

const PAST_LIMIT = {
  nesting: `values are nested more than ${spell(LIMITS.nesting)} levels deep`,
  openTags: `more than ${spell(LIMITS.openTags)} tags are left open`,
  columns: `there are more than ${spell(LIMITS.columns)} columns`,
  cellCharacters: `a cell is longer than ${spell(LIMITS.cellCharacters)} characters`,
  recordCharacters: `a record is longer than ${spell(LIMITS.recordCharacters)} characters`,
  archiveDepth: `archives are packed more than ${LIMITS.archiveDepth} deep`,
  xlsBytes: `the XLS file is larger than ${LIMITS.xlsBytes / MIB} MiB`,
  inMemoryBytes: `more than ${spell(LIMITS.inMemoryBytes / MIB)} MiB would have to be in memory at once`,
};

export function limitError(
  limit: keyof typeof PAST_LIMIT,
  place: string,
  remedy = "Check that the file is sound, or export less at a time.",
): SluiceError {
  return new SluiceError("input", `${PAST_LIMIT[limit]}, which is the limit`, { place, remedy });
}

/** How many bytes a packed file of this size may unpack to. */
export function unpackAllowance(packedBytes: number): number {
  return Math.max(LIMITS.unpackedBytes, packedBytes * LIMITS.unpackRatio);
}

export function unpackError(place: string, allowance: number): SluiceError {
  const size = `${spell(Math.floor(allowance / MIB))} MiB`;
  return new SluiceError("input", `it unpacks to more than ${size}, which is the limit for a file of its size`, {
    place,
    remedy: "If you trust the file, unpack it yourself or export it as CSV.",
  });
}

/** Not `toLocaleString`, whose first call costs every start some milliseconds. */
function spell(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tooManyColumns(name: string, line: number): SluiceError {
  return new SluiceError("input", `the row has more than ${spell(LIMITS.columns)} columns, which is the limit`, {
    place: `${name}, line ${line}`,
    remedy: "Check that the file has line ends, or name its delimiter with --delimiter.",
  });
}

export function tooLong(what: "cell" | "row", name: string, line: number): SluiceError {
  const limit = spell(what === "cell" ? LIMITS.cellCharacters : LIMITS.recordCharacters);
  return new SluiceError("input", `a ${what} is longer than ${limit} characters, which is the limit`, {
    place: `${name}, line ${line}`,
    remedy: 'Look for an unclosed quote or missing line ends there. If cells are never quoted, pass --quote "".',
  });
}
