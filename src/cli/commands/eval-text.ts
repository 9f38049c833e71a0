import type { CaptureResult } from "../../evals/capture.js";
import { contrastsOf, sideText, worstFirst } from "../../evals/contrast.js";
import {
  bySuite,
  type CaseResult,
  type Comparison,
  caveatsOf,
  type EvalResult,
  failuresOf,
  kindText,
  metricRows,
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
const SHOWN_CONTRASTS = 8;

/** One line on a terminal's standard error. Without an argument, it is cleared. */
export function showProgress(progress?: EvalProgress): void {
  if (!process.stderr.isTTY) return;
  const line =
    progress && `${progress.suite}, ${progress.model}: ${Math.floor(progress.fraction * 100)}%  ${progress.id}`;
  process.stderr.write(`\r\x1b[K${printable(line ?? "").slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** `named` are the texts of `--case`. A case that has one as its whole id is shown in full. */
export function evalLines(
  { suites, baseline, replayed }: EvalResult,
  written: string[],
  named: string[] = [],
): string[] {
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
  const groups = bySuite(suites);
  const caseLines = ([name, entries]: [string, SuiteResult[]]) =>
    entries.length > 1 && !entries[0]?.results.some(({ id }) => named.includes(id)) && entries[0]?.cases !== 1
      ? contrastLines(name, entries)
      : entries.flatMap((suite) => failureLines(suite, named));
  return [
    ...groups.flatMap(caseLines),
    ...groups.flatMap(([name, entries]) => metricLines(name, entries)),
    ...table(["suite", "model", "cases", "score", "tokens", "cost", "time", ""], rows, { right: [2, 3, 4, 5, 6] }),
    ...(replayed ? ["", "Replayed: tokens and cost are those of the recording, and nothing was spent."] : []),
    ...(baseline ? baselineLines(baseline) : []),
    ...(written.length > 0 ? ["", `Wrote ${list(written)}.`] : []),
  ];
}

function remarks(suite: SuiteResult): string {
  const { model, modelUsed, results } = suite;
  const isSkipped = model !== "builtin" && modelUsed < results.length;
  return [...caveatsOf(suite), ...(isSkipped ? [`model used in ${modelUsed} of ${results.length}`] : [])].join("; ");
}

const columnPerModel = (entries: SuiteResult[]) => entries.map((_, n) => n + 1);

function metricLines(name: string, entries: SuiteResult[]): string[] {
  const rows = metricRows(entries).map(([label, ...values]) => [`  ${label}`, ...values]);
  return [...table([name, ...entries.map(({ model }) => model)], rows, { right: columnPerModel(entries) }), ""];
}

function differenceText({ kind, expected, actual }: Difference): string {
  if (expected === null && !kind.startsWith("wrong")) return actual ?? "";
  return `expected ${expected ?? "nothing"}${actual === null ? "" : `, got ${actual}`}`;
}

const moreCases = (rest: number) =>
  rest > 0 ? [paint("dim", `  and ${count(rest, "more case")}; --html and --json have them all`)] : [];

/** Where agents are compared, what they all get wrong says nothing about which to choose. */
function contrastLines(name: string, entries: SuiteResult[]): string[] {
  const contrasts = contrastsOf(entries);
  const cases = count(entries[0]?.cases ?? 0, "case");
  if (contrasts.length === 0) return [paint("bold", `${name}: they score the same in all ${cases}`), ""];
  const faultOf = ({ status, differences: [first] }: CaseResult) =>
    first ? [first.kind, first.place].filter(Boolean).join(": ") : status;
  const rows = contrasts.slice(0, SHOWN_CONTRASTS).map(({ id, sides }) => {
    const [worst] = sides.toSorted(worstFirst);
    return [id, ...sides.map(sideText), worst ? faultOf(worst.worst) : ""];
  });
  const header = ["case", ...entries.map(({ model }) => model), "first fault of the worse"];
  return [
    paint("bold", `${name}: they differ in ${contrasts.length} of ${cases}`),
    ...table(header, rows, { indent: "  ", right: columnPerModel(entries), longest: 50 }),
    ...moreCases(contrasts.length - SHOWN_CONTRASTS),
    "",
  ];
}

function failureLines(suite: SuiteResult, named: string[]): string[] {
  const isNamed = ({ id }: CaseResult) => suite.cases === 1 || named.includes(id);
  const failures = failuresOf(suite).sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)));
  if (failures.length === 0) return [];
  const shown = failures.slice(0, SHOWN_FAILURES).flatMap((failure) => {
    const { id, status, score, differences, notes } = failure;
    const [most, longest] = isNamed(failure) ? [Infinity, Infinity] : [SHOWN_DIFFERENCES, 80];
    const rows = differences.slice(0, most).map((each) => [kindText(each), each.place, differenceText(each)]);
    return [
      `  ${printable(id)}  ${paint("red", status === "failed" ? score.toFixed(2) : status)}`,
      ...notes.slice(0, most).map((note) => `    ${printable(note)}`),
      ...table(null, rows, { indent: "    ", longest }),
      ...(differences.length > most ? [paint("dim", `    and more; see --case ${printable(shellWord(id))}`)] : []),
    ];
  });
  return [
    paint("bold", `${suite.name}, ${suite.model}: ${failures.length} of ${count(suite.cases, "case")} fell short`),
    ...shown,
    ...moreCases(failures.length - SHOWN_FAILURES),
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
