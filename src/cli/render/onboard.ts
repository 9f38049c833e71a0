import type { FixPreview } from "../../run/review/fix.js";
import type { OnboardResult } from "../../run/study/onboard.js";
import type { OnboardedColumn, OnboardedFile } from "../../run/study/onboard-file.js";
import { count, list, quote } from "../../spec/words.js";
import { costLines, heldLines } from "./report.js";
import { withSuggestion } from "./review.js";
import { nextLines, number, paint, printable, shellWord, table, warningLines } from "./terminal.js";

export function renderOnboarding({
  files,
  table: name,
  path,
  warnings,
  cost,
  status,
  pipeline,
}: OnboardResult): string[] {
  const whenReady = files.some(({ overGate }) => overGate) ? "once fewer rows would be held" : "load the rows";
  const next: [string, string][] =
    path === null
      ? []
      : [
          ...(status === "ready" ? [] : [answerNow(path)]),
          [
            `sluice run ${shellWord(path)}`,
            status === "ready" ? whenReady : "queue the questions, and load once they are answered",
          ],
        ];
  return [
    ...files.flatMap((file) => fileLines(file, name)),
    ...warningLines(warnings).slice(1),
    ...costLines(cost),
    ...(warnings.length > 0 || cost.calls > 0 ? [""] : []),
    path === null ? pipeline : paint("bold", `Wrote ${printable(path)}. Nothing was loaded.`),
    ...nextLines(next),
  ];
}

const answerNow = (path: string): [string, string] => [
  `sluice onboard ${shellWord(path)}`,
  "answer them now, on a terminal",
];

/** The pipeline file has the steps in full. */
const LONGEST_STEP = 72;

function fileLines(
  { file, columns, filter, unused, rows, heldFor, overGate, questions }: OnboardedFile,
  name: string,
): string[] {
  const fates = [
    rows.waiting > 0 ? "all wait on the questions" : `${number(rows.wouldLoad)} would load`,
    ...(rows.held > 0 ? [`${number(rows.held)} would be held`] : []),
    ...(rows.filtered > 0 ? [`${number(rows.filtered)} would be filtered`] : []),
  ];
  const heads = table(["column", "from", "confidence", "why"], columns.map(headOf), {
    indent: "  ",
    right: [2],
    longest: 70,
  });
  return [
    paint("bold", printable(`${file} -> ${name}`)),
    heads[0] ?? "",
    ...columns.flatMap((column, n) => [
      heads[n + 1] ?? "",
      ...detailsOf(column).map((line) => paint("dim", `      ${printable(line)}`)),
    ]),
    ...(filter ? [`  Only rows with: ${printable(filter)}`] : []),
    ...(unused.length > 0 ? [`  Not used: ${printable(list(unused.map(quote), "and", 30))}`] : []),
    "",
    `  Of ${count(rows.read, "row")}, ${list(fates)}.`,
    ...heldLines(heldFor),
    ...(overGate
      ? [paint("yellow", "  That is too many held rows, so a run would load none. Mend them, or raise --max-held.")]
      : []),
    ...questions.map(
      ({ question, suggestion }) =>
        `  ${paint("yellow", "open:")} ${printable(withSuggestion({ question, suggestion }))}`,
    ),
    "",
  ];
}

const headOf = ({ target, type, from, confidence, reason }: OnboardedColumn) => [
  `${target} (${type})`,
  from.join(", ") || "-",
  confidence?.toFixed(2) ?? "",
  reason,
];

function detailsOf({ steps, examples }: OnboardedColumn): string[] {
  const shown = examples.map(({ before, after }) => {
    const short = quote(after ?? "null");
    return before.length === 1 && before[0] === after
      ? short
      : `${before.map(quote).join(" + ")} -> ${short.slice(1, -1)}`.trim();
  });
  const brief = steps.map((step) => (step.length > LONGEST_STEP ? `${step.slice(0, LONGEST_STEP)}…` : step));
  return [brief.join("; "), shown.join(",  ")].filter((line) => line !== "");
}

export function renderFix({ steps, rows, mended, preview }: FixPreview): string[] {
  return [
    `Steps: ${printable(steps.join("; "))}`,
    "",
    ...table(
      ["held value", "would be", "rows"],
      preview.map(({ before, after, rows }) => [before, after ?? "(stays held)", number(rows)]),
      { right: [2], longest: 50 },
    ),
    "",
    `They mend ${number(mended)} of the ${count(rows, "row")} held for this cause.`,
  ];
}
