import type { CaptureResult } from "../../evals/capture.js";
import {
  type Comparison,
  type EvalResult,
  failuresOf,
  metricText,
  type SuiteResult,
  scoreText,
} from "../../evals/results.js";
import type { EvalProgress } from "../../evals/run-evals.js";
import type { Difference } from "../../evals/suite.js";
import { count, list } from "../../spec/words.js";
import {
  dollars,
  duration,
  nextLines,
  number,
  paint,
  printable,
  shellWord,
  table,
  warningLines,
} from "../render/terminal.js";

const SHOWN_FAILURES = 5;
const SHOWN_DIFFERENCES = 3;
/** For a single case, as with `--case`. */
const ALL_DIFFERENCES = 100;

/** One line on a terminal's standard error. Without an argument, it is cleared. */
export function showProgress(progress?: EvalProgress): void {
  if (!process.stderr.isTTY) return;
  const line =
    progress && `${progress.suite}, ${progress.model}: ${Math.floor(progress.fraction * 100)}%  ${progress.id}`;
  process.stderr.write(`\r\x1b[K${printable(line ?? "").slice(0, (process.stderr.columns || 80) - 1)}`);
}

export function evalLines({ suites, baseline, replayed }: EvalResult, written: string[]): string[] {
  const rows = suites.map((suite) => [
    suite.name,
    suite.model,
    number(suite.cases),
    scoreText(suite),
    number(suite.cost.inputTokens + suite.cost.outputTokens),
    dollars(suite.cost.usd),
    duration(suite.ms),
    remarks(suite),
  ]);
  const names = [...new Set(suites.map(({ name }) => name))];
  return [
    ...suites.flatMap(failureLines),
    ...names.flatMap((name) =>
      metricLines(
        name,
        suites.filter((suite) => suite.name === name),
      ),
    ),
    ...table(["suite", "model", "cases", "score", "tokens", "cost", "time", ""], rows, { right: [2, 3, 4, 5, 6] }),
    ...(replayed ? ["", "Replayed: tokens and cost are those of the recording, and nothing was spent."] : []),
    ...(baseline ? baselineLines(baseline) : []),
    ...(written.length > 0 ? ["", `Wrote ${list(written)}.`] : []),
  ];
}

function remarks({ model, modelUsed, gaveUp, errors, results }: SuiteResult): string {
  return [
    gaveUp > 0 && `gave up in ${gaveUp} of ${results.length}`,
    errors > 0 && count(errors, "error"),
    model !== "builtin" && modelUsed < results.length && `model used in ${modelUsed} of ${results.length}`,
  ]
    .filter(Boolean)
    .join("; ");
}

function metricLines(name: string, entries: SuiteResult[]): string[] {
  const rows = (entries[0]?.metrics ?? []).map((metric, n) => [
    `  ${metric.name}`,
    ...entries.map(({ metrics }) => metricText(metrics[n] ?? metric)),
  ]);
  return [...table([name, ...entries.map(({ model }) => model)], rows, { right: entries.map((_, n) => n + 1) }), ""];
}

function differenceText({ expected, actual }: Difference): string {
  if (expected === null) return actual ?? "";
  return `expected ${expected}${actual === null ? "" : `, got ${actual}`}`;
}

function failureLines(suite: SuiteResult): string[] {
  const failures = failuresOf(suite);
  if (failures.length === 0) return [];
  const most = suite.cases === 1 ? ALL_DIFFERENCES : SHOWN_DIFFERENCES;
  const shown = failures.slice(0, SHOWN_FAILURES).flatMap(({ id, status, score, differences, notes }) => {
    const rows = differences.slice(0, most).map((each) => [each.kind, each.place, differenceText(each)]);
    return [
      `  ${printable(id)}  ${paint("red", status === "failed" ? score.toFixed(2) : status)}`,
      ...notes.slice(0, most).map((note) => `    ${printable(note)}`),
      ...table(null, rows, { indent: "    ", longest: suite.cases === 1 ? Infinity : 80 }),
      ...(differences.length > most ? [paint("dim", `    and more; see --case ${printable(shellWord(id))}`)] : []),
    ];
  });
  const rest = failures.length - SHOWN_FAILURES;
  return [
    paint("bold", `${suite.name}, ${suite.model}: ${failures.length} of ${count(suite.cases, "case")} fell short`),
    ...shown,
    ...(rest > 0 ? [paint("dim", `  and ${count(rest, "more case")}; --html and --json have them all`)] : []),
    "",
  ];
}

function baselineLines({ file, regressions, notes }: Comparison): string[] {
  return [
    "",
    regressions.length > 0
      ? paint("red", `${count(regressions.length, "regression")} against ${file}`)
      : paint("green", `No regression against ${file}`),
    ...[...regressions, ...notes].map((line) => `  ${printable(line)}`),
  ];
}

export function captureLines({ folder, cases, skipped, warnings }: CaptureResult): string[] {
  const notes = warningLines([...warnings, ...skipped.map(({ file, reason }) => `${file} was left out. ${reason}`)]);
  if (cases.length === 0)
    return ["No new case: one is made for each file that loaded after you answered for it.", ...notes];
  const rows = cases.map(({ id, file, answers, rows }) => [id, file, number(answers), number(rows)]);
  return [
    ...table(["case", "file", "answers", "rows"], rows, { right: [2, 3] }),
    ...notes,
    ...nextLines([[`sluice eval --data ${shellWord(folder)}`, "run them"]]),
  ];
}
