import { count } from "../../spec/words.js";
import { type Chunks, type Column, looksLikeFormula, type Notes, type Rows, type WriteOptions } from "./rows.js";

/**
 * Quotes tell empty text from null. They also keep a reader from splitting at another delimiter, from trimming, and
 * from taking a line for a comment or for COPY's end mark.
 */
const NEEDS_QUOTES = /[",;\t\r\n]|^[\s#]|\s$|^$|^\\\.$/;

const field = (text: string) => (NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export async function* writeCsv({ columns, batches }: Rows, notes: Notes, { formulaGuard }: WriteOptions): Chunks {
  const textField = (text: string) => {
    if (!formulaGuard || !looksLikeFormula(text)) return field(text);
    notes.guardedCells++;
    return field(`'${text}`);
  };
  const spellerOf = ({ kind }: Column): ((text: string) => string) => {
    if (kind === "boolean") return (text) => String(text === "t");
    return kind === "text" || kind === "json" ? textField : field;
  };
  const spellers = columns.map(spellerOf);

  yield `${columns.map(({ name }) => textField(name)).join(",")}\n`;
  for await (const batch of batches) {
    let lines = "";
    for (const row of batch) lines += `${row.map((text, n) => (text === null ? "" : spellers[n]?.(text))).join(",")}\n`;
    yield lines;
  }
  if (notes.guardedCells === 0) return;
  notes.warnings.push(
    `A leading ' was added to ${count(notes.guardedCells, "cell")} that a spreadsheet would run as a formula. For a program to read, use --no-formula-guard.`,
  );
}
