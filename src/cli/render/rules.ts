import type { HeldExplanation } from "../../run/quality/explain-held.js";
import type { ListedRule } from "../../run/quality/learnt-rules.js";
import type { SuggestResult } from "../../run/quality/suggest-rules.js";
import { count, list, quote } from "../../spec/words.js";
import { costLines } from "./report.js";
import { nextLines, number, paint, printable, shellWord, table, warningLines } from "./terminal.js";

const SHOWN_CAUSES = 20;

export function renderSuggestions({ file, rules, warnings, cost }: SuggestResult): string[] {
  const [first] = rules;
  const rows = rules.map(({ id, text, suggestion, trial: { caught, examples } }) => {
    const lines = examples.slice(0, 3).map(({ line }) => line);
    const where = `${caught > 1 ? "lines" : "line"} ${lines.join(", ")}${caught > lines.length ? ", …" : ""}`;
    return [String(id), text, suggestion, caught === 0 ? "no row" : `${count(caught, "row")}: ${where}`];
  });
  return [
    printable(
      first
        ? `${count(rules.length, "rule")} tried on ${count(first.trial.rows, "row")} of ${file}. A rule applies once it is accepted.`
        : `There is no new rule to propose from ${file}.`,
    ),
    ...(first ? ["", ...table(["id", "rule", "suggestion", "would catch"], rows, { right: [0], longest: 80 })] : []),
    ...warningLines(warnings),
    ...costLines(cost),
    ...nextLines(
      first
        ? [
            [`sluice review show ${first.id}`, "see the rows"],
            [`sluice review answer ${first.id} VALUE`, "hold, warn or reject"],
          ]
        : [],
    ),
  ];
}

export function renderRules(rules: ListedRule[]): string[] {
  if (rules.length === 0)
    return [
      "No rule applies, beyond the tables' own constraints.",
      ...nextLines([["sluice rules suggest PIPELINE", "have some proposed"]]),
    ];
  const rows = rules.map(({ pipeline, place, action, text, rule: { name } }) => [
    pipeline,
    place,
    action,
    name ? `${quote(name)}: ${text}` : text,
  ]);
  const learnt = rules.find(({ id }) => id !== null);
  return [
    ...table(["pipeline", "from", "action", "rule"], rows),
    ...nextLines(learnt ? [[`sluice rules drop ${learnt.id}`, "forget a learnt rule"]] : []),
  ];
}

export function renderHeldCauses({ rows, causes, unexplained }: HeldExplanation): string[] {
  if (rows === 0) return ["No rows are held."];
  const blocks = causes
    .slice(0, SHOWN_CAUSES)
    .flatMap(({ column, problem, examples, origin, fix, command, ...cause }) => [
      paint("bold", printable(`${cause.table}, ${count(cause.rows, "row")}: ${column ? `${column} ` : ""}${problem}`)),
      ...table(
        null,
        [
          [
            "Such as",
            list(examples.map(({ file, line, value }) => `${file}:${line}${value === null ? "" : ` ${quote(value)}`}`)),
          ],
          ["Origin", origin],
          ["Fix", fix],
          ...(command ? [["", command.map(shellWord).join(" ")]] : []),
        ],
        { indent: "  " },
      ),
      "",
    ]);
  const more = causes.length > SHOWN_CAUSES ? ` These are the largest ${SHOWN_CAUSES}; --json has them all.` : "";
  const rest = unexplained > 0 ? ` ${number(unexplained)} more reasons are of other causes; see: sluice held` : "";
  return [...blocks, `${count(rows, "row is", "rows are")} held, for ${count(causes.length, "cause")}.${more}${rest}`];
}
