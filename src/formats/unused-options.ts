import type { ReadOptions } from "../spec/read-options.js";
import type { Format } from "../spec/types.js";

const TEXT: Format[] = ["csv", "fixed"];

/** The formats that each option is for, where it is not for all. */
const FOR_FORMATS: [keyof ReadOptions, Format[]][] = [
  ["sheet", ["xlsx", "xls", "html"]],
  ["records", ["json", "jsonl", "xml"]],
  ["whole", ["json", "jsonl", "xml"]],
  ["delimiter", TEXT],
  ["quote", TEXT],
  ["escape", TEXT],
  ["comment", TEXT],
  ["widths", TEXT],
];

/** Warnings, not errors: one pipeline may take the same table as a workbook one day and as CSV the next. */
export function unusedOptions(options: ReadOptions, format: Format, encoding: string | null): string[] {
  const unused = FOR_FORMATS.filter(([name, formats]) => options[name] !== undefined && !formats.includes(format)).map(
    ([name]) => name,
  );
  if (options.member !== undefined) unused.push("member");
  if (options.encoding !== undefined && encoding === null) unused.push("encoding");
  const hasNoRowsOfText = format === "xml" || format === "parquet";
  if (options.skip !== undefined && hasNoRowsOfText) unused.push("skip");
  return unused.map((name) => `--${name} was not used: it does not apply to this file, which is ${format}.`);
}
