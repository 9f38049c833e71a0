import type { LabelReport } from "../../spec/classify.js";
import {
  type Cost,
  type FileReport,
  type Report,
  type RowCounts,
  shortId,
  sumCosts,
  type Written,
} from "../../spec/report.js";
import type { PipelineOutcome, RunReport } from "../../spec/run-report.js";
import { count, list } from "../../spec/words.js";
import { ANSWER_ALL, answerCommand, withSuggestion } from "./review.js";
import { dollars, duration, nextLines, number, paint, printable, shellWord, table, warningLines } from "./terminal.js";

const COLOURS = {
  success: "green",
  partial: "yellow",
  waiting: "yellow",
  failed: "red",
  skipped: "dim",
  running: "cyan",
  queued: "dim",
} as const;
const MOST_FILES = 25;
const MOST_OLD_FILES = 3;
const MOST_COLUMNS = 40;
const MOST_QUESTIONS = 8;

export const statusWord = (status: keyof typeof COLOURS) => paint(COLOURS[status], status);

export function rowWords(rows: RowCounts): string {
  const parts = (["loaded", "held", "filtered", "duplicate", "blocked"] as const).filter(
    (key) => rows[key] > 0 || key === "loaded",
  );
  return `${number(rows.read)} read: ${parts.map((key) => `${number(rows[key])} ${key}`).join(", ")}`;
}

export function renderReport(report: RunReport): string[] {
  // A drop folder's old files would soon push today's off the screen.
  const old = report.files.filter(({ loadedBy }) => loadedBy !== undefined);
  const files = old.length > MOST_OLD_FILES ? report.files.filter((file) => !old.includes(file)) : report.files;
  const telling = files.length > MOST_FILES ? files.filter(isTelling).slice(0, MOST_FILES) : files;
  const untold = new Set(files.filter((file) => !telling.includes(file)).map(({ file }) => file)).size;
  const tables = [...new Set(report.files.filter(({ rows }) => rows.loaded > 0).map((file) => file.table))];
  const where =
    tables.length > 0
      ? `${report.dryRun ? "Would load" : "Loaded"} ${count(report.rows.loaded, "row")} into ${list(tables)}, in ${report.database}.`
      : `No rows ${report.dryRun ? "would be" : "were"} loaded.`;
  const whole = report.pipelines ? "In all" : `Run ${shortId(report.run)}`;
  const run = report.dryRun ? `A dry run, of which nothing is kept` : whole;
  return [
    ...(old.length > MOST_OLD_FILES ? [paint("dim", `${count(old.length, "file")} skipped, as loaded before`)] : []),
    ...telling.flatMap((file) =>
      fileLines(
        file,
        report.files.some((other) => other.file === file.file && other.table !== file.table),
      ),
    ),
    ...(untold > 0 ? [`and ${count(untold, "more file")}${passedOver(report, telling)}; --json has them all`] : []),
    ...(report.rows.read > 0 ? ["", ...stageLines(report)] : []),
    ...documentCostLines(report),
    ...warningLines(report.warnings),
    ...questionLines(report),
    "",
    ...(report.pipelines ? [...report.pipelines.flatMap(pipelineLines), ""] : endLines(report)),
    `${paint("bold", printable(where))} ${run}: ${statusWord(report.status)}.`,
    ...nextLines(report.dryRun ? [] : nextCommands(report, tables)),
  ];
}

function passedOver({ files }: Report, told: FileReport[]): string {
  const { length } = files.filter((file) => file.document && file.rows.filtered > 0 && !told.includes(file));
  return length > 0 ? `, ${number(length)} of them passed over as none of the types` : "";
}

function pipelineLines(outcome: PipelineOutcome): string[] {
  const { name, status, run, rows, message } = outcome;
  const did = run === null ? "not started" : `run ${shortId(run)}, ${rowWords(rows)}`;
  return [
    `${paint("bold", printable(name))}  ${statusWord(status)}  ${did}`,
    ...[...(message ? [printable(message)] : []), ...endLines(outcome)].map((line) => `  ${line}`),
  ];
}

/** Where the watermark stands, and what the command came to. */
function endLines({ watermark, command }: Pick<RunReport, "watermark" | "command">): string[] {
  const { before, after } = watermark ?? {};
  const moved = after === before ? `stays at ${after}` : `goes from ${before || "the start"} to ${after}`;
  return [
    ...(after ? [printable(`The watermark ${moved}.`)] : []),
    ...(command ? [command.message ? paint("red", command.message) : `The command took ${duration(command.ms)}.`] : []),
  ];
}

const isTelling = ({ status, changes, columns }: FileReport) =>
  (status !== "success" && status !== "skipped") || changes.length > 0 || !!columns;

function fileLines(result: FileReport, isSplit: boolean): string[] {
  const { file, status, rows, message, mapping, columns = [], changes, heldFor, written, labels = [] } = result;
  const mapped = columns
    .slice(0, MOST_COLUMNS)
    .map(({ target, from, steps }) => [target, `<- ${from.join(", ")}`, steps.join("; ")]);
  return [
    `${paint("bold", printable(isSplit ? `${file} -> ${result.table}` : file))}  ${statusWord(status)}${rows.read > 0 ? `  ${rowWords(rows)}` : ""}`,
    ...(message ? [`  ${printable(message.startsWith(`${file}: `) ? message.slice(file.length + 2) : message)}`] : []),
    ...documentLines(result.document),
    ...writtenLines(written),
    ...(rows.duplicate > 0
      ? ["  duplicate: another row with the same key wins, as the later one or by --latest-by"]
      : []),
    ...labels.map(labelLine),
    ...(mapped.length > 0
      ? [
          paint("dim", `  new mapping ${printable(mapping ?? "")}`),
          ...table(null, mapped, { indent: "    ", longest: 80 }),
        ]
      : []),
    ...(columns.length > MOST_COLUMNS ? [`    and ${columns.length - MOST_COLUMNS} more`] : []),
    ...changes.map((change) => `  changed: ${printable(change)}`),
    ...heldLines(heldFor),
  ];
}

function documentLines(document: FileReport["document"]): string[] {
  if (!document || (document.type === null && document.cost.calls === 0)) return [];
  const { type, madeBy, cost } = document;
  const price = cost.calls === 0 ? "no model call" : `${count(cost.calls, "model call")}, ${dollars(cost.usd)}`;
  return [printable(`  ${type === null ? "" : `${type}, read by ${madeBy}; `}${price}`)];
}

/** Over the documents that were read in this run. */
function documentCostLines({ files }: Report): string[] {
  const costs = files.flatMap(({ document }) => document?.cost ?? []);
  const { calls, usd } = sumCosts(costs);
  if (calls === 0) return [];
  const paid = costs.filter((cost) => cost.calls > 0).length;
  const each = dollars(usd === null ? null : usd / costs.length);
  return ["", `${number(paid)} of ${count(costs.length, "document")} needed a model. Cost per document: ${each}.`];
}

function labelLine({ column, newValues, unsure, audited, auditedRight }: LabelReport): string {
  const audit = audited > 0 ? `; in spot checks, ${number(auditedRight)} of ${number(audited)} were right` : "";
  return printable(
    `  ${column}: ${count(newValues, "new value")} labelled${unsure > 0 ? `, ${number(unsure)} unsure` : ""}${audit}`,
  );
}

function writtenLines(written: Written | undefined): string[] {
  if (!written || written.updated + written.unchanged + written.removed === 0) return [];
  const parts = Object.entries(written).flatMap(([fate, rows]) => (rows > 0 ? `${number(rows)} ${fate}` : []));
  return [`  in the table: ${parts.join(", ")}`];
}

export function heldLines(heldFor: FileReport["heldFor"]): string[] {
  return heldFor.map(({ column, example, line, rows }) => {
    const others = rows > 1 ? ` and ${number(rows - 1)} like it` : "";
    return `  held: line ${line}${others}: ${printable(column ? `${column} ${example}` : example)}`;
  });
}

export function costLines({ calls, inputTokens, outputTokens, usd }: Cost): string[] {
  if (calls === 0) return [];
  return ["", `${count(calls, "model call")}, ${number(inputTokens + outputTokens)} tokens, cost ${dollars(usd)}.`];
}

function stageLines({ stages }: Report): string[] {
  const rows = stages.map(({ name, rowsIn, rowsOut, ms, cost, questions }) => [
    name,
    ...[rowsIn, rowsOut].map(number),
    duration(ms),
    number(cost.inputTokens + cost.outputTokens),
    dollars(cost.usd),
    number(questions),
  ]);
  return table(["stage", "rows in", "rows out", "time", "tokens", "cost", "questions"], rows, {
    right: [1, 2, 3, 4, 5, 6],
  });
}

function questionLines({ questions, dryRun }: Report): string[] {
  if (questions.length === 0) return [];
  const lines = questions.slice(0, MOST_QUESTIONS).map(({ id, question, rows, suggestion }) => {
    return `  ${dryRun ? "" : `${id}. `}${printable(withSuggestion({ question, suggestion }))}${rows > 0 ? ` ${paint("dim", `(${count(rows, "row")})`)}` : ""}`;
  });
  return [
    "",
    paint("bold", "Questions"),
    ...lines,
    ...(questions.length > MOST_QUESTIONS ? [`  and ${questions.length - MOST_QUESTIONS} more`] : []),
  ];
}

function nextCommands({ questions, rows, run, pipelines }: RunReport, tables: string[]): [string, string][] {
  const [first] = questions;
  const commands: [string, string][] = [];
  if (first) commands.push([`sluice review show ${first.id}`, "see the evidence"], answerCommand(first));
  if (questions.length > 1) commands.push(ANSWER_ALL);
  if (rows.held > 0)
    commands.push([`sluice held${pipelines ? "" : ` --run ${shortId(run)}`}`, "see the held rows; --explain says why"]);
  if (tables[0]) commands.push([`sluice sql ${shellWord(`select * from ${tables[0]} limit 10`)}`, "see the table"]);
  return commands;
}
