import { type Command, InvalidArgumentError, Option } from "commander";
import type { RunOptions } from "../run/run-files.js";
import type { ReadOptions } from "../spec/read-options.js";
import { DATE_ORDERS, DECIMAL_MARKS, MODES, NAMED_FORMATS } from "../spec/types.js";

export function toNumber(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 0.1, with no sign or unit.");
}

export function toCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

const toDelimiter = (text: string) => (text === "tab" || text === "\\t" ? "\t" : text);

function group(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

const readingFlags = () => [
  new Option("--format <format>", "csv stands for all delimited text").choices(NAMED_FORMATS),
  new Option("--encoding <name>", "such as utf-8, windows-1252 or shift_jis"),
  new Option("--delimiter <text>", "such as ; or tab").argParser(toDelimiter),
  new Option("--quote <char>", "'' when cells are never quoted"),
  new Option("--escape <char>", "what comes before a quote inside a quoted cell"),
  new Option("--comment <text>", "what a comment line starts with; '' when there are none"),
  new Option("--widths <n,n,...>", "the columns of fixed-width text").argParser((text) => text.split(",").map(toCount)),
  new Option("--skip <lines>", "lines above the header").argParser(toCount),
  new Option("--header-rows <n>", "rows that the header takes; 0 when there is none").argParser(toCount),
  new Option("--keep-all", "take every line below the header for a row"),
  new Option("--sheet <name|n>", "a workbook's sheet, or a page's table"),
  new Option("--member <name>", "the file to read from a zip archive"),
  new Option("--records <path>", "the path to the records in JSON or XML"),
  new Option("--whole <paths>", "nested objects to keep as one JSON cell each").argParser((text) => text.split(",")),
];

export const withReading = (command: Command) =>
  group(command, "Reading (each is detected unless given):", readingFlags());

export const withAnswers = (command: Command) =>
  group(command, "Answers ahead of time:", [
    new Option("--dates <order>", "how to read 03/04/2024").choices(DATE_ORDERS),
    new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS),
    new Option("--timezone <zone>", "the zone of times that name none, such as Europe/Berlin"),
    new Option("-y, --yes", "accept the agents' suggestions, but never a coin toss"),
  ]);

export const withMaxHeld = (command: Command) =>
  command.option(
    "--max-held <share>",
    "the share of a file's rows that may be held before none is loaded (default: 0.1)",
    toNumber,
  );

export const withGate = (command: Command) =>
  withMaxHeld(command).option("--dry-run", "report what would happen, and keep nothing");

export const withMode = (command: Command) =>
  group(command, "How rows go in:", [
    new Option("--mode <mode>", "default: upsert with --key, and append without").choices(MODES),
    new Option("--key <columns>", "the columns that identify a row, with commas between").argParser((text) =>
      text.split(",").map((name) => name.trim()),
    ),
    new Option("--latest-by <column>", "of two rows with one key, the one with the higher value here wins"),
    new Option("--close-missing", "in scd2, close the keys that a file lacks"),
  ]);

export const withModel = (command: Command) =>
  group(command, "Models:", [
    new Option("--model <name>", "builtin (the default), anthropic:NAME, openai:NAME or openai-compatible:NAME"),
    new Option("--escalate <name>", "the stronger model, tried when the first one fails"),
    new Option("--budget <usd>", "the most to spend, in dollars").argParser(toNumber),
  ]);

export const withTarget = (command: Command) =>
  group(command, "Target:", [
    new Option("--table <name>", "a table in the database"),
    new Option("--like <file>", "a file in the target's shape"),
    new Option("--schema <file>", "a JSON Schema or a Frictionless Table Schema"),
    new Option("--describe <text>", "the table in your own words; needs a model"),
  ]);

/** Commander's flat flags as the library's options, which keep those for reading under `read`. */
export function optionsOf<Options = RunOptions>(flags: Record<string, unknown>): Options & { read: ReadOptions } {
  const reading = readingFlags().map((option) => option.attributeName());
  const entries = Object.entries(flags);
  const read = Object.fromEntries(entries.filter(([name]) => reading.includes(name)));
  return { ...Object.fromEntries(entries.filter(([name]) => !reading.includes(name))), read } as Options & {
    read: ReadOptions;
  };
}
