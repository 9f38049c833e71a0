import { describeAge, type Quality } from "../../spec/monitor.js";
import { shortId } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import { nextLines, number, paint, printable, table, warningLines } from "./terminal.js";

const BAR = 20;

export function renderQuality(quality: Quality): string[] {
  const { pipeline, findings, openQuestions, undeliveredAlerts, volume, spotChecks } = quality;
  const usualVolume = volume.usual === null ? "" : `; usually ${number(Math.round(volume.usual))}`;
  const facts = [
    ["Score", scoreWords(quality)],
    ...(volume.latest === null ? [] : [["Volume", `${count(volume.latest, "row")} in the latest file${usualVolume}`]]),
    ...(spotChecks?.answered
      ? [
          [
            "Spot checks",
            `${number(spotChecks.right)} of ${count(spotChecks.answered, "document")} needed no correction`,
          ],
        ]
      : []),
    ["Freshness", freshnessWords(quality)],
    ["Open", `${count(findings.length, "finding")}, ${count(openQuestions, "question")}`],
    ...(undeliveredAlerts > 0 ? [["Alerts", `${number(undeliveredAlerts)} not delivered yet`]] : []),
  ];
  const found = findings.map(({ file, message, question }) =>
    printable(`  ${file}${question === null ? "" : ` (waits on question ${question})`}: ${message}`),
  );
  return [
    paint("bold", printable(pipeline === quality.table ? pipeline : `${pipeline}, into ${quality.table}`)),
    ...table(null, facts, { indent: "  " }),
    ...runLines(quality),
    ...(found.length > 0 ? ["", paint("bold", "Findings"), ...found] : []),
    ...warningLines(quality.warnings),
    ...nextLines(openQuestions > 0 ? [["sluice review list", "see the questions"]] : []),
  ];
}

function scoreWords({ score, trend }: Quality): string {
  if (score === null) return "none, since no row has been read";
  if (trend === null) return String(score);
  return `${score}, ${trend === 0 ? "as usual" : `${Math.abs(trend)} ${trend > 0 ? "above" : "below"} the usual`}`;
}

function freshnessWords({ freshness: { ageSeconds, within, stale } }: Quality): string {
  if (ageSeconds === null) return "no row has been loaded";
  const limit = within === null ? "" : `; some are expected every ${within}`;
  return `${stale ? "STALE: " : ""}new rows last came ${describeAge(ageSeconds)} ago${limit}`;
}

function runLines({ runs }: Quality): string[] {
  if (runs.length === 0) return [];
  const most = Math.max(1, ...runs.map(({ rows }) => rows.read));
  const lines = runs.map(({ run, startedAt, status, score, rows, findings }) => [
    shortId(run),
    startedAt.slice(0, 16).replace("T", " "),
    status,
    rows.read > 0 ? score.toFixed(2) : "",
    number(rows.held),
    findings > 0 ? number(findings) : "",
    number(rows.read),
    "█".repeat(Math.ceil((rows.read / most) * BAR)),
  ]);
  const header = ["run", "started (UTC)", "status", "score", "held", "findings", "rows", ""];
  return ["", ...table(header, lines, { right: [3, 4, 5, 6] })];
}
