import { type Command, Option } from "commander";
import type { RunDetails } from "../../run/sluice.js";
import { COST_GROUPINGS, type TracedCall } from "../../spec/costs.js";
import type { HeldRow } from "../../spec/question.js";
import { shortId, sumCosts } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { act, type Invocation, type Output } from "../action.js";
import { toCount } from "../flags.js";
import { renderReport, rowWords, statusWord } from "../render/report.js";
import { renderHeldCauses } from "../render/rules.js";
import { dollars, duration, nextLines, number, paint, printable, shellWord, table } from "../render/terminal.js";

const SHOWN_HELD = 30;

export function addRecordCommands(program: Command): void {
  program
    .command("held")
    .description("show the rows that were not loaded, and why")
    .option("--run <id>", "only those of this run")
    .option("--explain", "by cause, each with its likely origin and a fix")
    .action((flags, command) =>
      act(command, (invocation) =>
        (flags.explain ? heldByCause : invocation.json ? heldAsJson : heldAsText)(invocation, flags.run),
      ),
    );

  program
    .command("dismiss")
    .description("give up on held rows, so that they are neither listed nor loaded")
    .argument("[rows...]", "FILE:LINE as `held` shows it, or FILE for all of its rows")
    .option("--run <id>", "only rows of this run; alone, all that it holds")
    .action((rows: string[], { run }, command) =>
      act(command, async ({ sluice }) => {
        const result = await sluice.dismiss({ rows, run });
        return { json: result, text: () => [`Dismissed ${count(result.dismissed, "held row")}.`] };
      }),
    );

  const runs = program.command("runs").description("show past runs");
  runs
    .command("list", { isDefault: true })
    .description("the newest first")
    .option("--limit <n>", "how many", toCount, 20)
    .action((flags, command) =>
      act(command, async ({ sluice }) => {
        const all = await sluice.runs(flags);
        const rows = all.map(({ run, startedAt, undoneAt, status, pipelines, files, rows }) => {
          return [
            shortId(run),
            startedAt.slice(0, 19).replace("T", " "),
            undoneAt ? "undone" : status,
            pipelines.join(", "),
            ...[files, rows.loaded, rows.held].map(number),
          ];
        });
        const header = ["run", "started (UTC)", "status", "pipeline", "files", "loaded", "held"];
        return {
          json: all,
          text: () =>
            all.length > 0 ? table(header, rows, { right: [4, 5, 6], longest: 40 }) : ["There has been no run yet."],
        };
      }),
    );
  runs
    .command("show <id>")
    .description("a run's report")
    .option("--trace", "with exactly what each model was sent, and what came back")
    .action((id: string, flags, command) =>
      act(command, async ({ sluice }) => {
        const run = await sluice.showRun(id, flags);
        return { json: run, text: () => [...runLines(run), ...(run.calls ? traceLines(run.calls) : [])] };
      }),
    );

  program
    .command("costs")
    .description("show what models have cost")
    .addOption(new Option("--by <group>", "what to group by").choices(COST_GROUPINGS).default("stage"))
    .option("--since <day>", "such as 2026-03-01, in UTC")
    .action((flags, command) =>
      act(command, async ({ sluice }) => {
        const lines = await sluice.costs(flags);
        const rows = lines.map(
          ({ group, calls, inputTokens, cacheReadTokens, cacheWriteTokens, outputTokens, usd }) => {
            return [
              group,
              ...[calls, inputTokens, cacheReadTokens, cacheWriteTokens, outputTokens].map(number),
              dollars(usd),
            ];
          },
        );
        const header = [flags.by, "calls", "input", "cache read", "cache written", "output", "cost"];
        const text = () => [
          ...table(header, rows, { right: [1, 2, 3, 4, 5, 6] }),
          "",
          `In all: ${dollars(sumCosts(lines).usd)}. Input includes cached tokens.`,
        ];
        return { json: lines, text: lines.length > 0 ? text : () => ["No model has been called."] };
      }),
    );

  program
    .command("sql")
    .description("run a statement on the database in use")
    .argument("<statement>")
    .action((statement: string, _, command) =>
      act(command, async ({ sluice }) => {
        const { columns, rows, command: verb, rowCount } = await sluice.sql(statement);
        const cells = rows.map((row) => columns.map((name) => row[name] ?? "∅"));
        const text = () =>
          columns.length > 0
            ? [...table(columns, cells), paint("dim", count(rows.length, "row"))]
            : [`${verb ?? ""} ${rowCount ?? ""}`.trim()];
        return { json: rows, text };
      }),
    );
}

async function heldByCause({ sluice }: Invocation, run: string | undefined): Promise<Output> {
  const explanation = await sluice.explainHeld({ run });
  return { json: explanation, text: () => renderHeldCauses(explanation) };
}

async function heldAsJson({ sluice, write }: Invocation, run: string | undefined): Promise<undefined> {
  let text = "[";
  let separator = "";
  for await (const row of sluice.held({ run })) {
    text += separator + JSON.stringify(row);
    separator = ",";
    if (text.length < 1 << 16) continue;
    await write(text);
    text = "";
  }
  await write(`${text}]\n`);
}

async function heldAsText({ sluice }: Invocation, run: string | undefined): Promise<Output> {
  const shown: HeldRow[] = [];
  let total = 0;
  for await (const row of sluice.held({ run })) if (total++ < SHOWN_HELD) shown.push(row);
  const lines = shown.flatMap(({ file, line, raw, reasons }) => [
    `${paint("bold", printable(`${file}:${line}`))}  ${paint("dim", printable(raw.length > 160 ? `${raw.slice(0, 159)}…` : raw))}`,
    ...reasons.map(({ column, message }) => `  ${printable(column ? `${column} ${message}` : message)}`),
  ]);
  const more = total > shown.length ? ` These are the first ${shown.length}; --json has them all.` : "";
  const [first] = shown;
  const next: [string, string][] = [
    [`sluice held${run ? ` --run ${shellWord(run)}` : ""} --explain`, "see each cause's likely origin, and a fix"],
    [`sluice dismiss ${shellWord(`${first?.file}:${first?.line}`)}`, "give up on a row"],
  ];
  return {
    json: null,
    text: () =>
      total === 0
        ? ["No rows are held."]
        : [...lines, "", `${count(total, "row is", "rows are")} held.${more}`, ...nextLines(next)],
  };
}

function runLines({ report, run, status, rows, undoneAt }: RunDetails): string[] {
  if (report) return [...renderReport(report), ...(undoneAt ? ["", `It was undone on ${undoneAt.slice(0, 10)}.`] : [])];
  const fate =
    status !== "failed" ? "" : " It ended without a report; each of its files is in its table whole or not at all.";
  return [`Run ${shortId(run)}: ${statusWord(status)}, ${rowWords(rows)}.${fate}`];
}

function traceLines(calls: TracedCall[]): string[] {
  if (calls.length === 0) return ["", "No model was called."];
  const body = (value: unknown) =>
    JSON.stringify(value, null, 2)
      .split("\n")
      .map((line) => `  ${printable(line)}`);
  return calls.flatMap((call, n) => [
    "",
    paint(
      "bold",
      `Call ${n + 1}: ${call.agent} agent (prompt version ${call.promptVersion}), ${printable(call.model)}, ${call.outcome}`,
    ),
    `${call.inputTokens ?? "unknown"} tokens in, ${call.outputTokens ?? "unknown"} out, ${duration(call.latencyMs)}, cost ${dollars(call.usd)}`,
    "Sent:",
    ...body(call.request),
    "Received:",
    ...body(call.response),
  ]);
}
