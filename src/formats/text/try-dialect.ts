import { SluiceError } from "../../spec/errors.js";
import { commonest, share } from "../statistics.js";
import { isBlank, kindOf } from "../structure/cell-kind.js";
import { isRuler, isWordedAsComment } from "../structure/wording.js";
import { DelimitedScanner } from "./delimited-scanner.js";
import type { Dialect, ScanSettings } from "./dialect.js";

/** How readily each is believed. Those below `USUAL` also occur in plain text, and need a regular table to show. */
export const DELIMITERS = new Map([
  [",", 1],
  [";", 1.01],
  ["\t", 1.02],
  ["|", 0.95],
  ["\x1f", 1.1],
  ["\x01", 1.1],
  ...["||", "~|~", "|~|", "|^|", "^|^", "::"].map((mark): [string, number] => [mark, 0.89]),
  ...["^", "~", "¦", "§", "，", "；", "þ"].map((mark): [string, number] => [mark, 0.7]),
  [":", 0.5],
  ["#", 0.45],
  [" ", 0.5],
]);

const JUDGED_CELLS = 400;

/** The sample as one dialect reads it. */
export interface Trial {
  dialect: Dialect;
  /** Without blank lines and comments. */
  rows: string[][];
  texts: string[];
  faults: Set<string[]>;
  afterBlank: Set<string[]>;
  /** The share of the rows that have the usual width, titles aside. */
  regularity: number;
  score: number;
  /** Set when this reading breaks a limit. That may only show it to be wrong: a cell can hold any number of commas. */
  refusal?: SluiceError;
}

export function tryDialect(sample: string, dialect: Dialect, settings: ScanSettings): Trial {
  const trial: Trial = {
    dialect,
    rows: [],
    texts: [],
    faults: new Set(),
    afterBlank: new Set(),
    regularity: 0,
    score: 0,
  };
  let scanned: ReturnType<DelimitedScanner["scan"]>;
  try {
    scanned = new DelimitedScanner(dialect, settings).scan(sample, true);
  } catch (error) {
    if (!(error instanceof SluiceError)) throw error;
    return { ...trial, refusal: error };
  }
  const all = scanned.rows.map((cells, index) => ({ cells, text: scanned.textOf(index), index }));
  const filled = all.filter(({ cells }) => !isBlank(cells) && !isRuler(cells));
  const uncommented = filled.filter(({ text }) => !isWordedAsComment([text, ""]));
  for (const { cells, text, index } of uncommented.length > 0 ? uncommented : filled) {
    trial.rows.push(cells);
    trial.texts.push(text);
    if (isBlank(scanned.rows[index - 1] ?? ["-"])) trial.afterBlank.add(cells);
  }
  for (const { index } of scanned.faults) trial.faults.add(scanned.rows[index] ?? []);

  const { rows } = trial;
  const lengths = rows.map((cells) => cells.length).filter((length) => length > 1);
  const width = commonest(lengths, (index) => Math.min(lengths[index] ?? 0, 4)) ?? 1;
  trial.dialect = { ...dialect, width };
  const first = Math.max(
    0,
    rows.findIndex((cells) => cells.length === width),
  );
  const credit = (cells: string[]): number =>
    (cells.length === width ? 1 : cells.length > 1 ? 0.4 : 0) * (trial.faults.has(cells) ? 0.5 : 1);
  trial.regularity =
    rows.slice(first).reduce((sum, cells) => sum + credit(cells), 0) / (rows.length - 0.75 * first || 1);
  const belief = (DELIMITERS.get(dialect.delimiter) ?? 1) * (first === 0 ? 1 : 0.85) * (width > 2 ? 1 : 0.97);
  trial.score = belief * trial.regularity * plainness(trial);
  return trial;
}

/** How much the cells look like single values, from 0 to 1. Marks that are left in them speak for another dialect. */
function plainness({ rows, texts, dialect }: Trial): number {
  const step = Math.ceil((rows.length * Math.min(dialect.width, 50)) / JUDGED_CELLS);
  const isOtherQuote = hasApostropheQuotes(texts);
  const marks: number[] = [];
  for (let index = 0; index < rows.length; index += step) {
    const text = texts[index] ?? "";
    const cells = (rows[index] ?? []).slice(0, 50);
    const hasQuote = dialect.quote !== "" && text.includes(dialect.quote);
    const isQuoted = (cell: string): boolean =>
      hasQuote && text.includes(dialect.quote + (cell.split(dialect.quote)[0] ?? ""));
    const scores = cells.map((cell) => (cell !== "" && isQuoted(cell) ? 1 : cellScore(cell.trim(), isOtherQuote)));
    const hasTab = cells.some((cell) => cell.trim().includes("\t") && !isQuoted(cell));
    marks.push(((hasTab ? 0.3 : 1) * scores.reduce((sum, score) => sum + score, 0)) / scores.length);
  }
  return marks.reduce((sum, mark) => sum + mark, 0) / (marks.length || 1);
}

function cellScore(cell: string, isOtherQuote: boolean): number {
  if (cell === "") return 0.5;
  if (!/["';|~^,()[\]{}]/.test(cell) || kindOf(cell) !== "text") return 1;
  if (/^"|"$/.test(cell) || (isOtherQuote && /^'|'$/.test(cell))) return 0.2;
  if (/[;|](?! )|^[~^]|[~^]$/.test(cell)) return 0.3;
  if (/,(?! )/.test(cell)) return 0.45;
  const isBalanced = cell.split(/[([{]/).length === cell.split(/[)\]}]/).length;
  return !isBalanced ? 0.4 : /[;|]/.test(cell) ? 0.6 : cell.includes(",") ? 0.85 : 1;
}

export function hasApostropheQuotes(texts: readonly string[]): boolean {
  return share(texts, (text) => text.includes("'") && /(?:^|\W)'.*'(?:\W|$)/.test(text.slice(0, 500))) > 0.5;
}
