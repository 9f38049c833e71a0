import { createWriteStream, fstatSync } from "node:fs";
import { Writable } from "node:stream";
import { type Command, Option } from "commander";
import type { ExportOptions } from "../../run/export-rows.js";
import { codeOf, SluiceError } from "../../spec/errors.js";
import { count } from "../../spec/words.js";
import { act, type Invocation, type Output } from "../action.js";
import { printable, warningLines } from "../render/terminal.js";

type Flags = Omit<ExportOptions, "output"> & { output?: string };

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description("write a table or a query's rows as CSV, JSON Lines, XLSX or Parquet")
    .argument("<table|query>")
    .option("-o, --output <file>", "default: standard output")
    .addOption(
      new Option("--format <format>", "default: by the file's extension, or csv").choices([
        "csv",
        "jsonl",
        "xlsx",
        "parquet",
      ]),
    )
    .option("--lineage", "keep the columns _file and _line of a table that Sluice created")
    .option("--no-formula-guard", "in CSV, put no ' before text that a spreadsheet would run")
    .action((source: string, flags: Flags, command) =>
      act(command, (invocation) => runExport(invocation, source, flags)),
    );
}

async function runExport(
  { sluice, json }: Invocation,
  source: string,
  { output, ...flags }: Flags,
): Promise<Output | undefined> {
  if (output !== undefined && output !== "-") {
    const result = await sluice.export(source, { ...flags, output });
    const { rows, columns, warnings } = result;
    const done = `Exported ${count(rows, "row")} of ${count(columns.length, "column")} to ${printable(output)}.`;
    return { json: result, text: () => [done, ...warningLines(warnings, Infinity)] };
  }
  const remedy = "Name a file with --output.";
  if (json) throw new SluiceError("usage", "with --json, standard output is for the summary", { remedy });
  if (process.stdout.isTTY && (flags.format === "xlsx" || flags.format === "parquet"))
    throw new SluiceError("usage", `a terminal cannot show ${flags.format}`, { remedy });
  try {
    const { warnings } = await sluice.export(source, { ...flags, output: standardOutput() });
    for (const warning of warnings) process.stderr.write(`sluice: ${printable(warning)}\n`);
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if (!(error instanceof SluiceError && error.code === "storage" && codeOf(error.cause) === "EPIPE")) throw error;
  }
  return undefined;
}

function standardOutput(): Writable {
  if (process.stdout.isTTY) {
    return new Writable({
      write: (lines: Buffer, _, done) =>
        process.stdout.write(lines.toString().split("\n").map(printable).join("\n"), done),
    });
  }
  // Into a file, process.stdout does not notice when a full disk takes only part of a write.
  const kind = fstatSync(1);
  return kind.isFIFO() || kind.isSocket() ? process.stdout : createWriteStream("", { fd: 1, autoClose: false });
}
