import type { ReadOptions } from "../../spec/read-options.js";
import { share } from "../statistics.js";
import { isMeasure, kindOf } from "../structure/cell-kind.js";
import { isCommonName } from "../structure/wording.js";
import type { Dialect, ScanSettings } from "./dialect.js";
import { splitLines } from "./lines.js";
import { DELIMITERS, hasApostropheQuotes, type Trial, tryDialect } from "./try-dialect.js";

const USUAL = 0.9;

/** Tries each likely dialect on the first lines, and takes the one that gives the most regular, plainest cells. */
export function sniffDialect(sample: string, options: ReadOptions, settings: ScanSettings): Trial {
  const attempt = (dialect: Dialect): Trial => tryDialect(sample, dialect, settings);
  const best = (trials: Trial[]): Trial => trials.reduce((a, b) => (b.score > a.score * 1.000001 ? b : a));
  const readingsWith = (delimiter: string): Trial[] =>
    withoutNeedless(variantsOf(sample, delimiter, options).map(attempt));
  if (options.delimiter !== undefined) return refine(best(readingsWith(options.delimiter)), options, attempt);

  const present = [...DELIMITERS.keys()].filter((mark) => sample.includes(mark) && mark !== options.quote);
  const trials: Trial[] = [];
  for (const mark of present) {
    // No mark can score above its belief.
    if (trials.every((trial) => trial.score < (DELIMITERS.get(mark) ?? 0)))
      trials.push(...readingsWith(mark).filter((trial) => trial.refusal || isBelievable(trial)));
  }
  const isUsual = ({ dialect }: Trial): boolean => (DELIMITERS.get(dialect.delimiter) ?? 0) >= USUAL;
  const believed = trials.filter((trial) => !trial.refusal);
  const refusal = trials.find((trial) => trial.refusal && isUsual(trial))?.refusal;
  if (refusal && !believed.some(isUsual)) throw refusal;
  if (believed.length > 0) return refine(best(believed), options, attempt);
  // One column. A later row with a comma is then held, unless commas are plainly part of the values.
  const commas = best(readingsWith(","));
  const split = commas.texts.filter((_, index) => (commas.rows[index]?.length ?? 0) > 1);
  const isQuotedForCommas = commas.rows.some((cells) => cells.some((cell) => cell.includes(",")));
  const keepsCommas = split.length > 0 && !isQuotedForCommas && split.every(hasOnlyInnerCommas);
  const { dialect } = refine(keepsCommas ? best(readingsWith("")) : commas, options, attempt);
  return { ...attempt(dialect), dialect: { ...dialect, width: 1, spaced: false }, score: 0 };
}

/** Apostrophes and backslashes are taken out of cells only when that mends rows, or nearly every line has them. */
function withoutNeedless(trials: Trial[]): Trial[] {
  const [usual] = trials;
  return trials.filter(({ dialect, regularity, texts }) => {
    if (!usual || regularity > usual.regularity) return true;
    if (dialect.escape !== dialect.quote && dialect.escape !== usual.dialect.escape) return false;
    return dialect.quote === usual.dialect.quote || hasApostropheQuotes(texts);
  });
}

function hasOnlyInnerCommas(line: string): boolean {
  return isMeasure(kindOf(line)) || !/,(?! )/.test(line);
}

function variantsOf(sample: string, delimiter: string, options: ReadOptions): Dialect[] {
  const mayUseApostrophes =
    sample.includes("'") && /(?:^|[^\p{L}\d])'[^\n]*'(?:$|[^\p{L}\d])/mu.test(sample.slice(0, 20_000));
  const quotes = options.quote !== undefined ? [options.quote] : mayUseApostrophes ? ['"', "'"] : ['"'];
  return quotes.flatMap((quote) => {
    const mayUseBackslash = [quote, delimiter].some(
      (mark) => mark !== "" && mark !== " " && sample.includes(`\\${mark}`),
    );
    const escapes = options.escape !== undefined ? [options.escape] : mayUseBackslash ? [quote, "\\"] : [quote];
    const merges = delimiter === " " && /^ | {2}| $/m.test(sample) ? [false, true] : [false];
    return escapes.flatMap((mark) =>
      merges.map((merged) => ({ delimiter, quote, escape: mark, spaced: false, merged, width: 0 })),
    );
  });
}

/** Whether the mark divides columns at all, and is not just part of the values of a single one. */
function isBelievable({ dialect, rows, texts, afterBlank, regularity }: Trial): boolean {
  const { delimiter, width } = dialect;
  if (width < 2) return false;
  const first = rows.findIndex((cells) => cells.length === width);
  const regular = rows.filter((cells) => cells.length === width);
  const [top = [], ...below] = regular;
  const split = texts.filter((_, index) => (rows[index]?.length ?? 0) > 1);
  const isUsual = (DELIMITERS.get(delimiter) ?? 1) >= USUAL;
  if (delimiter === "," && areDecimalCommas(texts)) return false;
  if (isUsual && (rows[0]?.length ?? 0) > 1) {
    const isOnlyInHeader =
      split.length === 1 && rows.length > 2 && split.every((text) => text.includes(`${delimiter} `));
    return !isOnlyInHeader;
  }

  const measures = top.filter(
    (_, column) => share(below, (cells) => isMeasure(kindOf(cells[column] ?? ""))) >= 0.8,
  ).length;
  const isNamed = share(top, isCommonName) > 0.5;
  const isOneValue = (text: string): boolean => ["number", "date", "address"].includes(kindOf(text));
  if (isUsual) {
    // The first line has no such mark: it is a title above a table, or the name of the only column.
    const isSetApart = rows.slice(1, first + 1).some((cells) => afterBlank.has(cells));
    const isHeaded = top.every((cell) => kindOf(cell) === "text") && (measures > 0 || isNamed);
    if (isHeaded && regularity > 0.3 && (below.length > 0 || isSetApart)) return true;
    if (delimiter === "," && split.every(hasOnlyInnerCommas) && !(measures === width && width > 2)) return false;
    if (split.length * 2 <= rows.length - first || regular.length < 2) return false;
    if (isSetApart || measures > 0 || delimiter === "\t") return true;
    const isOnlyColumnName = first === 1 && isCommonName(texts[0] ?? "") && !/\s/.test(texts[0] ?? "");
    return !isOnlyColumnName && regularity > 0.7 && (width > 2 || regular.length > 4 * first);
  }

  if (share(split, isOneValue) > 0.5) return false;
  if (delimiter === " " && isQuotedBetweenSpaces(texts)) return true;
  if (regular.length < 2 || regular.length < (rows.length - first) * 0.8 || first * 2 > rows.length) return false;
  if (delimiter !== " " && delimiter !== ":" && delimiter !== "#") return first === 0 || measures > 0;
  if (first > 0) return measures >= 2 && (measures >= width - 1 || top.every((cell) => kindOf(cell) === "text"));
  if (delimiter === ":")
    return (
      !texts.some((text) => /:(?: |\/\/|\\)|(?:^|[ T])\d\d?:\d\d(?::\d\d)?\s/.test(text)) &&
      (width > 2 || (measures === 1 && isNamed))
    );
  // "Room 1" and "Room 2" under "Room name" are one column.
  const varies = top.every((_, column) => new Set(below.map((cells) => cells[column])).size > 1);
  return (
    measures > 0 && (width > 3 || measures > 1 || (varies && top.every(isCommonName)) || (varies && below.length > 10))
  );
}

/** Lines such as `12,50` and `7,05`. A column of whole numbers would have no `05`, and no `1.250` beside them. */
function areDecimalCommas(texts: readonly string[]): boolean {
  const isAmount = (text: string): boolean => /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:\.\d{3})+),\d\d$/.test(text.trim());
  const wholes = texts.map((text) => Number.parseInt(text, 10));
  // Years or running numbers, before a month or a code.
  const isIndexed = wholes.every((whole, n) => (whole >= 1900 && whole <= 2100) || whole === (wholes[0] ?? 0) + n);
  return texts.every(isAmount) && !isIndexed && texts.some((text) => /,0|\./.test(text));
}

function isQuotedBetweenSpaces(texts: readonly string[]): boolean {
  const isQuoted = (text: string): boolean => /" "/.test(text) && !/"[,;\t|]|[,;\t|]"/.test(text);
  return share(texts, isQuoted) > 0.8;
}

/** Settles what does not change the number of cells: the space after delimiters, and quotes that mean nothing. */
function refine(trial: Trial, options: ReadOptions, attempt: (dialect: Dialect) => Trial): Trial {
  const { delimiter, quote, width } = trial.dialect;
  let best = trial;
  if (options.quote === undefined && quote === '"' && trial.faults.size >= 3) {
    const literal = attempt({ ...trial.dialect, quote: "", escape: options.escape ?? "", width: 0 });
    const opening = literal.rows.flat().filter((cell) => cell.startsWith('"'));
    const isNeverQuoted = share(opening, (cell) => cell.length > 1 && cell.endsWith('"')) < 0.3;
    if (isNeverQuoted && literal.regularity > 0.99 && delimiter !== "," && delimiter !== ";") best = literal;
  }
  if (delimiter.trim() === "" || width < 2) return best;
  const texts = best.texts.filter((_, index) => best.rows[index]?.length === width);
  const unquoted = texts.map((text) =>
    splitLines(
      quote === ""
        ? text
        : text
            .split(quote)
            .filter((_, index) => index % 2 === 0)
            .join("q"),
    ).join(""),
  );
  const isSpaced = (text: string): boolean =>
    text
      .split(delimiter)
      .slice(1)
      .every((cell) => cell === "" || cell.startsWith(" "));
  const spaced = unquoted.some((text) => text.includes(`${delimiter} `)) && share(unquoted, isSpaced) >= 0.9;
  return { ...best, dialect: { ...best.dialect, spaced } };
}
