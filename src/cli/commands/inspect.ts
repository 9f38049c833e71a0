import type { Command } from "commander";
import type { ReadFileOptions, ReadResult } from "../../run/read-file.js";
import type { MapOptions } from "../../run/study/map.js";
import { SluiceError } from "../../spec/errors.js";
import { count, list, quote } from "../../spec/words.js";
import { act, EXIT, type Invocation, type Output } from "../action.js";
import { optionsOf, withModel, withReading, withTarget } from "../flags.js";
import { costLines } from "../render/report.js";
import { flagLines } from "../render/suspects.js";
import { printable, table, warningLines } from "../render/terminal.js";

const SHOWN_ROWS = 20;

export function addInspectCommands(program: Command): void {
  withReading(program.command("read").description("show a file as Sluice reads it").argument("<file>"))
    .option("--documents", "as a pipeline with documents: reads it, for which text and HTML may be documents too")
    .action((file: string, flags, command) => {
      const options = { ...optionsOf(flags).read, documents: flags.documents };
      return act(command, (invocation) => (invocation.json ? readAsJson : readAsText)(invocation, file, options));
    });

  withReading(
    withModel(program.command("infer").description("show the table that a file would make").argument("<file>")),
  ).action((file: string, flags, command) =>
    act(command, async ({ sluice }) => {
      const result = await sluice.infer(file, optionsOf(flags));
      const rows = result.columns.map(({ source, name, type }) => [source, name, type]);
      return {
        json: result,
        text: () => [
          ...table(["source", "name", "type"], rows),
          ...warningLines(result.warnings),
          ...costLines(result.cost),
        ],
      };
    }),
  );

  withReading(
    withModel(
      withTarget(program.command("map").description("show how a file's columns map onto a target").argument("<file>")),
    ),
  ).action((file: string, flags, command) =>
    act(command, async ({ sluice }) => {
      const result = await sluice.map(file, optionsOf<MapOptions>(flags));
      const { sources, targets } = result.unmatched;
      const rows = result.matches.map(({ target, source, confidence, accepted, reason, steps }) => {
        return [target, source, confidence.toFixed(2), accepted ? "sure" : "to review", [reason, ...steps].join("; ")];
      });
      const notes = [
        ...(sources.length > 0 ? [`No target for ${list(sources.map(quote))}.`] : []),
        ...(targets.length > 0 ? [`No source for ${list(targets)}.`] : []),
        ...result.warnings,
      ];
      return {
        json: result,
        text: () => [
          ...table(["target", "source", "confidence", "", "why"], rows, { right: [2] }),
          ...warningLines(notes),
          ...costLines(result.cost),
        ],
      };
    }),
  );

  withReading(
    withModel(program.command("flag").description("show the cells that are probably wrong").argument("<file>")),
  ).action((file: string, flags, command) =>
    act(command, async ({ sluice }) => {
      const result = await sluice.flag(file, optionsOf(flags));
      return {
        json: result,
        text: () => [...flagLines(result), ...warningLines(result.warnings), ...costLines(result.cost)],
      };
    }),
  );
}

/** The rows stream out first, so that a file of any size fits in memory. */
async function readAsJson({ sluice, write }: Invocation, file: string, options: ReadFileOptions): Promise<undefined> {
  let started = false;
  const onRows = async (rows: string[][]) => {
    if (rows.length === 0) return;
    const opening = started ? "," : '{"rows":[';
    started = true;
    await write(opening + JSON.stringify(rows).slice(1, -1));
  };
  let rest: Omit<ReadResult, "rows"> | { status: "failed"; error: { code: string; message: string } };
  try {
    const { rows: _, ...result } = await sluice.read(file, { ...options, onRows });
    rest = result;
  } catch (error) {
    if (!started || !(error instanceof Error)) throw error;
    // Standard output stays one document, whatever happens half way.
    rest = {
      status: "failed",
      error: { code: error instanceof SluiceError ? error.code : "internal", message: error.message },
    };
    process.stderr.write(`sluice: ${printable(error.message)}\n`);
    process.exitCode = EXIT.failed;
  }
  await write(`${started ? "" : '{"rows":['}],${JSON.stringify(rest).slice(1)}\n`);
}

async function readAsText({ sluice }: Invocation, file: string, options: ReadFileOptions): Promise<Output> {
  const shown: string[][] = [];
  let total = 0;
  const onRows = (rows: string[][]) => {
    shown.push(...rows.slice(0, SHOWN_ROWS - shown.length));
    total += rows.length;
  };
  const { format, encoding, delimiter, hasHeader, columns, warnings, faults, document } = await sluice.read(file, {
    ...options,
    onRows,
  });
  if (document) return { json: null, text: () => [...documentLines(format, document), ...warningLines(warnings)] };
  const traits = [
    format,
    encoding,
    delimiter !== null && `delimiter ${quote(delimiter)}`,
    !hasHeader && "no header",
    count(total, "row"),
    count(columns.length, "column"),
  ];
  const text = () => [
    traits.filter(Boolean).join(", "),
    "",
    ...table(columns, shown, { longest: 30 }),
    ...(total > shown.length ? [`and ${count(total - shown.length, "more row")}; --json has them all`] : []),
    ...warningLines([...warnings, ...faults.map(({ line, message }) => `Line ${line} would be held: ${message}`)]),
  ];
  return { json: null, text };
}

function documentLines(format: string, document: NonNullable<ReadResult["document"]>): string[] {
  const { pages, readBy, doubtful, attachments } = document;
  const unsure = doubtful.map(({ page, start, end }) => quote(pages[page - 1]?.slice(start, end) ?? ""));
  return [
    [format, count(pages.length, "page"), readBy && "read by OCR"].filter(Boolean).join(", "),
    ...pages.flatMap((page, index) => [
      "",
      ...(pages.length > 1 ? [`Page ${index + 1}`] : []),
      ...page.trimEnd().split("\n"),
    ]),
    "",
    ...(unsure.length > 0 ? [`May be misread: ${unsure.join(", ")}`] : []),
    ...attachments.map((name) => `Attached: ${name}`),
  ].map(printable);
}
